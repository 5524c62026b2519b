package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"bastion/internal/load"
)

func newPrepare() *cobra.Command {
	var fixture load.Fixture
	var layout string
	cmd := &cobra.Command{
		Use: "prepare", Short: "Give the players accounts and homes in a stopped server's folder", Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			switch {
			case fixture.Dir == "":
				return errors.New("--dir must name the server's folder")
			case layout == "crowd":
				fixture.Layout.Groups = 1
			case layout == "spread":
				fixture.Layout.Groups = 0
			case layout != "groups":
				return fmt.Errorf("--layout is crowd, groups or spread, not %q", layout)
			case fixture.Layout.Groups < 1:
				return errors.New("--groups must be at least 1")
			}
			return load.Prepare(fixture)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&fixture.Dir, "dir", "", "the server's folder")
	flags.IntVar(&fixture.Layout.Players, "players", 100, "how many players")
	flags.StringVar(&layout, "layout", "crowd", "crowd, groups or spread")
	flags.IntVar(&fixture.Layout.Groups, "groups", 20, "how many distant groups")
	flags.IntVar(&fixture.Layout.Side, "side", 2000, "the width of a spread, in blocks")
	flags.IntVar(&fixture.HashCost, "hash-cost", 0, "the bcrypt cost of these accounts (default: the server's)")
	return cmd
}
