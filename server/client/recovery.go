package client

import (
	"slices"
	"strings"

	"bastion/world/text"
)

// RecoveryCodes shows a player their new recovery codes, two to a line so that all stay in sight.
func RecoveryCodes(codes []string) text.Component {
	var lines strings.Builder
	for pair := range slices.Chunk(codes, 2) {
		lines.WriteString("\n" + strings.Join(pair, "   "))
	}
	list := text.Plain(lines.String()).Colored(text.Aqua)
	list.Copy = strings.Join(codes, "\n")
	return text.Join(text.Say("Each of these recovery codes works once in place of your app. Click to copy them: they are not shown again.").Colored(text.Yellow), list)
}
