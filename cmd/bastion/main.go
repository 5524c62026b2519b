// Command bastion is a Minecraft Java Edition server with its security built in.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"bastion/server/config"
	"bastion/server/logging"
)

func main() {
	if err := rootCommand().Execute(); err != nil {
		fmt.Fprintln(os.Stderr, "error:", err)
		if advice := logging.Advice(err); advice != "" {
			fmt.Fprintln(os.Stderr, "advice:", advice)
		}
		os.Exit(1)
	}
}

// folder is the server's folder, with the settings given on the command line.
type folder struct {
	dir       string
	overrides []string
}

func (f *folder) load() (*config.Config, error) { return config.Load(f.dir, f.overrides) }

// prepare is load for a command that serves: it first writes the default file if there is none.
func (f *folder) prepare() (*config.Config, error) {
	if err := config.WriteFirst(f.dir, f.overrides); err != nil {
		return nil, err
	}
	return f.load()
}

func rootCommand() *cobra.Command {
	var f folder
	root := &cobra.Command{
		Use:               "bastion",
		Short:             "Run a Minecraft Java Edition server with its security built in",
		Args:              noArguments,
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
		RunE:              func(cmd *cobra.Command, _ []string) error { return run(cmd.Context(), &f) },
	}
	root.PersistentPreRun = func(cmd *cobra.Command, _ []string) {
		for _, warning := range config.StrayVariables() {
			cmd.PrintErrln("warning:", warning)
		}
	}
	cobra.MousetrapHelpText = "" // Owners on Windows start a server with a double click.
	root.PersistentFlags().StringVar(&f.dir, "dir", ".", "the folder that holds config.toml")
	root.PersistentFlags().StringArrayVar(&f.overrides, "set", nil, "override a setting, as `KEY=VALUE`; may be repeated")
	root.AddCommand(asnCommand(&f), backupCommand(&f), checkCommand(&f), importCommand(&f), mapCommand(&f), messagesCommand(&f), replayCommand(), restoreCommand(&f), storeCommand(&f), syncServerCommand(&f), verifyServerCommand(&f), versionCommand())
	return root
}

// noArguments does not quote a stray word after --set, as it may be a secret.
func noArguments(cmd *cobra.Command, args []string) error {
	if len(args) > 0 && cmd.Flags().Changed("set") {
		return errors.New("there is a stray word on the command line; --set takes KEY=VALUE, without spaces")
	}
	return cobra.NoArgs(cmd, args)
}
