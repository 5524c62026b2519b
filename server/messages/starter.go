package messages

import (
	"fmt"
	"strconv"
	"strings"
)

// A Template is a text that is set in config.toml.
type Template struct{ Key, Value string }

const starterHead = `# Every text that players see. Save this file in the folder "messages", beside config.toml, as
# de_de.toml (one language and region), de.toml (one language) or default.toml (everybody).
#
# To change a text, remove the # before its line and edit what follows the =. Leave the left side as it is.
# {1}, {2} and so on stand for names, numbers and other texts: move them as you like, or leave one out.
# &0 to &f and &#rrggbb set the colour, &l is bold, &r resets, && is an ampersand and \n starts a line.
# Run "bastion check" to find mistakes, and /reload to put the file in force.
`

// Starter returns a messages file with every text in it as a comment.
func Starter(templates []Template) string {
	var texts, game, file strings.Builder
	area := ""
	for _, e := range Catalogue() {
		wording := strconv.Quote(strings.ReplaceAll(e.English, "&", "&&"))
		switch {
		case strings.Contains(e.Key, "*") || e.English == "":
			fmt.Fprintf(&game, "## Also: %s\n", e.Key)
		case e.Key != "":
			fmt.Fprintf(&game, "#%q = %s\n", e.Key, wording)
		default:
			if e.Area != area {
				area = e.Area
				fmt.Fprintf(&texts, "\n## %s\n", area)
			}
			fmt.Fprintf(&texts, "#%q = %s\n", e.English, wording)
		}
	}
	file.WriteString(starterHead + "\n[config]\n## The texts of config.toml, with the same placeholders as there.\n")
	for _, t := range templates {
		if t.Value != "" {
			fmt.Fprintf(&file, "#%q = %q\n", t.Key, t.Value)
		}
	}
	file.WriteString("\n[texts]\n" + texts.String())
	file.WriteString("\n[game]\n## The game's own texts, which clients translate by themselves unless you change them here.\n" +
		"## A * stands for any name that the game has there, as in \"death.attack.lava\".\n" + game.String())
	return file.String()
}
