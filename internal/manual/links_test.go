// Package manual checks that the manual's pages hold together.
package manual

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

const root = "../.."

var (
	fencePattern   = regexp.MustCompile("(?ms)^ *```.*?^ *```")
	codePattern    = regexp.MustCompile("`[^`\n]*`")
	linkPattern    = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	headingPattern = regexp.MustCompile(`(?m)^#+ (.+)`)
	// GitHub leaves these characters of a heading out of its anchor.
	punctuationPattern = regexp.MustCompile(`[^\pL\pN _-]`)
)

type page struct {
	links   []string
	anchors map[string]bool
}

func parse(source string) page {
	prose := fencePattern.ReplaceAllString(source, "")
	p := page{anchors: map[string]bool{}}
	for _, m := range linkPattern.FindAllStringSubmatch(codePattern.ReplaceAllString(prose, ""), -1) {
		if !strings.Contains(m[1], "://") {
			p.links = append(p.links, m[1])
		}
	}
	for _, m := range headingPattern.FindAllStringSubmatch(prose, -1) {
		title := strings.ToLower(linkPattern.ReplaceAllString(m[1], ""))
		base := strings.ReplaceAll(punctuationPattern.ReplaceAllString(title, ""), " ", "-")
		anchor := base
		for n := 1; p.anchors[anchor]; n++ {
			anchor = fmt.Sprintf("%s-%d", base, n)
		}
		p.anchors[anchor] = true
	}
	return p
}

func readPages(t *testing.T, tree fs.FS) map[string]page {
	t.Helper()
	pages := map[string]page{}
	for _, pattern := range []string{"*.md", "docs/*.md"} {
		names, err := fs.Glob(tree, pattern)
		if err != nil || len(names) == 0 {
			t.Fatalf("no page matches %s: %v", pattern, err)
		}
		for _, name := range names {
			source, err := fs.ReadFile(tree, name)
			if err != nil {
				t.Fatal(err)
			}
			pages[name] = parse(string(source))
		}
	}
	return pages
}

// resolve gives the file and the anchor that a link on the page from leads to.
func resolve(from, link string) (file, anchor string) {
	file, anchor, _ = strings.Cut(link, "#")
	if file == "" {
		return from, anchor
	}
	return path.Join(path.Dir(from), file), anchor
}

func brokenLinks(t *testing.T, tree fs.FS) []string {
	t.Helper()
	pages := readPages(t, tree)
	var broken []string
	for _, name := range slices.Sorted(maps.Keys(pages)) {
		for _, link := range pages[name].links {
			file, anchor := resolve(name, link)
			if _, err := fs.Stat(tree, file); err != nil || anchor != "" && !pages[file].anchors[anchor] {
				broken = append(broken, name+": "+link)
			}
		}
	}
	return broken
}

func TestEveryLinkResolves(t *testing.T) {
	for _, link := range brokenLinks(t, os.DirFS(root)) {
		t.Errorf("%s leads nowhere", link)
	}
}

func TestTheReadmeListsEveryPage(t *testing.T) {
	const readme = "README.md"
	pages := readPages(t, os.DirFS(root))
	listed := map[string]bool{}
	for _, link := range pages[readme].links {
		file, _ := resolve(readme, link)
		listed[file] = true
	}
	for name := range pages {
		if path.Dir(name) == "docs" && !listed[name] {
			t.Errorf("%s has no link to %s", readme, name)
		}
	}
}

func TestBrokenLinksAreFound(t *testing.T) {
	tree := fstest.MapFS{
		"README.md": {Data: []byte("[a](docs/a.md#the-web-part) [b](docs/b.md) [c](docs/a.md#comment) `[d](code)` [e](https://example.org)")},
		"docs/a.md": {Data: []byte("# The [web] part\n```sh\n# comment\n```\n## Twice\n## Twice\n[a](#twice-1) [b](#twice-2) [c](../README.md)")},
	}
	want := []string{"README.md: docs/b.md", "README.md: docs/a.md#comment", "docs/a.md: #twice-2"}
	if got := brokenLinks(t, tree); !slices.Equal(got, want) {
		t.Errorf("broken links are %q, want %q", got, want)
	}
}
