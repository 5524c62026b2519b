package messages

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

var update = flag.Bool("update", false, "write catalogue.tsv from the source")

func extractFrom(t *testing.T, tree fs.FS, roots ...string) *extractor {
	t.Helper()
	s := newSource()
	for _, root := range roots {
		if err := s.readTree(tree, root); err != nil {
			t.Fatal(err)
		}
	}
	return extract(s)
}

func TestCatalogueHoldsEveryText(t *testing.T) {
	tree := os.DirFS("../..")
	x := extractFrom(t, tree, "server", "security", "anticheat", "entity", "world")
	const page = "server/web/page/page.html"
	html, err := fs.ReadFile(tree, page)
	if err != nil {
		t.Fatal(err)
	}
	for _, match := range regexp.MustCompile(`\.Say "([^"]+)"`).FindAllSubmatch(html, -1) {
		x.addPattern(page, string(match[1]))
	}
	for _, fault := range x.faults {
		t.Error(fault)
	}
	found, listed := x.sorted(), Catalogue()
	if *update {
		var file strings.Builder
		for _, e := range found {
			fmt.Fprintf(&file, "%s\t%s\t%q\n", e.Area, e.Key, e.English)
		}
		if err := os.WriteFile("catalogue.tsv", []byte(file.String()), 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	// A text that has only moved to another file needs no new catalogue.
	report := func(these, others []Entry, what string) {
		for _, e := range these {
			if !slices.ContainsFunc(others, func(o Entry) bool { return o.Key == e.Key && o.English == e.English }) {
				t.Errorf("%s: %s%q %s: run go generate ./server/messages", e.Area, e.Key, e.English, what)
			}
		}
	}
	report(found, listed, "is not in the catalogue")
	report(listed, found, "is no longer in the source")
}

func TestExtractionFollowsPatternsAndFindsFixedWords(t *testing.T) {
	x := extractFrom(t, fstest.MapFS{"server/command/a.go": {Data: []byte(`package command
import ("errors"; "fmt"; "bastion/world/text")
const late = "Too " + "late"
func (c *call) warn(pattern string, args ...any) { text.Say(pattern, args...) }
func run(c *call, typed string) {
	line := "On for %5.1f s"
	line = "Off, 100%%"
	c.warn(line, 1)
	c.warn(late)
	text.Translate("death."+c.kind(), "Died")
	text.Plain(typed)
	c.warn("Hello " + c.name())
	text.Plain(fmt.Sprintf("Bye %s", typed))
	errors.New("no")
}`)}}, "server")
	want := []Entry{{"command/a", "", "Off, 100%"}, {"command/a", "", "On for {1} s"}, {"command/a", "", "Too late"}, {"command/a", "death.*", ""}}
	if got := x.sorted(); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if len(x.faults) != 3 {
		t.Fatalf("got %q", x.faults)
	}
	for i, fault := range x.faults {
		if !strings.HasPrefix(fault, fmt.Sprintf("server/command/a.go:%d: ", 12+i)) {
			t.Error(fault)
		}
	}
}
