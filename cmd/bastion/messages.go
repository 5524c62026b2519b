package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"bastion/server/config"
	"bastion/server/messages"
)

func messagesCommand(f *folder) *cobra.Command {
	return &cobra.Command{
		Use:   "messages [LANGUAGE]",
		Short: "Write a file of every text that players see, to reword or translate",
		Long: "With a language such as de_de, de or default, writes messages/LANGUAGE.toml unless it exists.\n" +
			"Without one, prints the file.",
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			cfg, err := f.load()
			if err != nil {
				return err
			}
			out := messages.Starter(cfg.Templates())
			if len(args) == 1 {
				code := messages.Normal(args[0])
				if !messages.ValidName(code) {
					return errors.New("expected a language such as de_de, de or default")
				}
				path := cfg.Path(filepath.Join(config.MessagesFolder, code+".toml"))
				if err := writeStarter(path, out); err != nil {
					return err
				}
				out = "Wrote " + path + ". Edit it, then run `bastion check` and /reload.\n"
			}
			_, err = fmt.Fprint(cmd.OutOrStdout(), out)
			return err
		},
	}
}

func writeStarter(path, content string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists, and is left as it is; without a language, the texts are printed", path)
	} else if err != nil {
		return err
	}
	_, err = file.WriteString(content)
	if err = errors.Join(err, file.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}
