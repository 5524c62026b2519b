package command

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bastion/internal/sharedtest"
	"bastion/world/text"
)

func page(t *testing.T, name string) string {
	data, err := os.ReadFile(filepath.Join(sharedtest.Root(t), "docs", name))
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func captures(pattern, s string) []string {
	var all []string
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(s, -1) {
		all = append(all, match[1])
	}
	return all
}

// fenced returns the lines of a page's code blocks in one language.
func fenced(page, language string) []string {
	return strings.Split(strings.Join(captures("(?s)```"+language+"\n(.*?)\n```", page), "\n"), "\n")
}

func sameSet(t *testing.T, documented, actual []string) {
	t.Helper()
	for _, line := range actual {
		if !slices.Contains(documented, line) {
			t.Errorf("not documented: %s", line)
		}
	}
	for _, line := range documented {
		if !slices.Contains(actual, line) {
			t.Errorf("documented but not real: %s", line)
		}
	}
}

func TestTheDocsListEveryCommandAndForm(t *testing.T) {
	var rows, forms []string
	for _, command := range newRig(t).d.tree.Commands() {
		row := []string{"| `/" + command.Name + "` |"}
		for _, alias := range command.Aliases {
			row = append(row, "`/"+alias+"`")
		}
		if row = append(row, "|"); command.Permission != "" {
			row = append(row, "`"+command.Permission+"`")
		}
		rows, forms = append(rows, strings.Join(row, " ")+" |"), append(forms, command.Usage()...)
	}
	commands := page(t, "commands.md")
	overview, _, _ := strings.Cut(commands, "\n## ")
	sameSet(t, captures("(?m)^(\\| `/.*)$", overview), rows)
	sameSet(t, fenced(commands+page(t, "permissions.md")+page(t, "moderation-queries.md"), "text"), forms)
}

func TestTheDocsListEveryNode(t *testing.T) {
	nodes := newRig(t).d.nodes()
	sameSet(t, captures("(?m)\\| `(bastion\\.[a-z0-9_.-]+)` \\|", page(t, "commands.md")+page(t, "permissions.md")), nodes)

	source := os.DirFS(filepath.Join(sharedtest.Root(t), "server"))
	err := fs.WalkDir(source, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		code, err := fs.ReadFile(source, path)
		for _, node := range captures(`"(bastion(?:\.[a-z0-9_-]+){2,})"`, string(code)) {
			if !slices.Contains(nodes, node) {
				t.Errorf("%s uses %s, which Dispatcher.nodes and the docs lack", path, node)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestTheExamplesInTheDocsWork(t *testing.T) {
	for _, name := range []string{"commands.md", "permissions.md", "moderation-queries.md", "start.md"} {
		r := newRig(t)
		r.load()
		r.registered("Ann")
		owner := r.operator("Owner")
		r.console("perm user Owner set bastion.player.build")
		for _, line := range fenced(page(t, name), "mcfunction") {
			if line == "" { // A page without examples.
				continue
			}
			owner.heard = nil
			r.d.Run(owner.p, line)
			r.settle()
			if len(owner.heard) == 0 || owner.heard[0].Color == text.Red {
				t.Errorf("%s: /%s: %s", name, line, owner.take())
			}
		}
	}
}
