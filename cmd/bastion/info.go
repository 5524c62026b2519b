package main

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"bastion/server/protocol"
)

func checkCommand(f *folder) *cobra.Command {
	return &cobra.Command{
		Use:   "check",
		Short: "Check the settings without starting the server",
		Args:  noArguments,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if _, err := os.Stat(f.dir); err != nil {
				return fmt.Errorf("--dir: %w", err)
			}
			cfg, err := f.load()
			if err != nil {
				return err
			}
			if err := cfg.MessageFaults(); err != nil {
				return err
			}
			verdict := "The settings are valid."
			if _, err := os.Stat(cfg.Path("config.toml")); err != nil {
				verdict = "There is no config.toml, so the defaults apply. " + verdict
			}
			for _, warning := range cfg.Warnings() {
				verdict += "\nPart of a setting does nothing: " + warning
			}
			_, err = fmt.Fprintln(cmd.OutOrStdout(), verdict)
			return err
		},
	}
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the versions of Bastion and of the game that it serves",
		Args:  noArguments,
		RunE: func(cmd *cobra.Command, _ []string) error {
			var all protocol.Accepted
			_, err := fmt.Fprintf(cmd.OutOrStdout(), "Bastion %s, for Minecraft %s (protocols %s), built with %s\n",
				buildVersion(), all, all.Protocols(), runtime.Version())
			return err
		},
	}
}

// release is set by the linker, in scripts/release and the Dockerfile.
var release string

// buildVersion returns the release, or else what Go knows of the checkout.
func buildVersion() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
