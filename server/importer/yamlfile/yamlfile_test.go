package yamlfile

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"bastion/server/importer/plan"
	"bastion/server/importer/plan/plantest"
)

const sample = "outer:\n  inner:\n    size: 3\n  words:\n  - a\n  - é\nlast: x\n"

func readText(t *testing.T, text string) (string, error) {
	from, err := plan.Open(plantest.Folder(t, plantest.Files{"a.yml": text}))
	if err != nil {
		t.Fatal(err)
	}
	file, err := Read(from, "a.yml")
	var flat []string
	for _, e := range file {
		flat = append(flat, e.Key+"="+strings.Join(e.items, ","))
	}
	return strings.Join(flat, " "), err
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(sample)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for name, text := range map[string]string{
		"plain":           sample,
		"byte-order mark": "\ufeff" + sample,
		"UTF-16":          string(wide),
		"Windows-1252":    strings.ReplaceAll(sample, "é", "\xe9"),
		"CRLF":            strings.ReplaceAll(sample, "\n", "\r\n"),
		"tabs":            strings.ReplaceAll(sample, "  ", "\t"),
		"some tabs":       strings.ReplaceAll(sample, "    ", "\t"),
		"no-break spaces": strings.ReplaceAll(sample, " ", "\u00a0"),
		"letter case":     strings.Replace(sample, "outer", "OUTER", 1),
		"markers":         "---\n" + sample + "---\n",
		"a key twice":     strings.Replace(sample, "size: 3", "size: 9\n    Size: 3", 1),
		"dotted and flow": "outer.inner.size: 3\nouter: {words: [a, é]}\nlast: 'x'",
		"merged":          "outer:\n  inner: {size: 3, <<: {size: 9}}\n  words: [a, é]\nlast: x",
	} {
		if got, err := readText(t, text); err != nil || got != "outer.inner.size=3 outer.words=a,é last=x" {
			t.Errorf("%s: %s, %v", name, got, err)
		}
	}
	if got, err := readText(t, "a: &same {n: 1}\nb: *same\nc: {<<: [*same, {n: 2}]}"); err != nil || got != "a.n=1 b.n=1 c.n=1" {
		t.Errorf("aliases: %s, %v", got, err)
	}
}

func TestHostileAndFaultyFiles(t *testing.T) {
	var bomb strings.Builder
	bomb.WriteString("k0: &k0 {a: 1}\n")
	for i := range 20 {
		fmt.Fprintf(&bomb, "k%d: &k%[1]d {a: *k%d, b: *k%[2]d, c: *k%[2]d}\n", i+1, i)
	}
	for text, want := range map[string]string{
		bomb.String(): "more than 20000 values",
		"a: &a " + strings.Repeat("x", 100_000) + "\nb: [" + strings.Repeat("*a, ", 20) + "]": "KiB of text",
		"a: &a {b: *a}":  "nested more than",
		"a: &a {<<: *a}": "nested more than",
		strings.Repeat("{a: ", 40) + strings.Repeat("}", 40): "nested more than",
		strings.Repeat("[", 50_000):                          "not valid YAML",
		strings.Repeat("#", maxFileBytes+1):                  "larger than the limit",
		"a: 1\npassword: *hunter2":                           "line 2 is not valid YAML",
		"a: 1\npassword: \"hunter2":                          "not valid YAML",
		"hunter2":                                            "not a list of settings",
		"a: 1\n---\nb: 2":                                    "second document",
		"[a]: 1":                                             "a key must be a word",
		"a:\n  b:\n    x: 1\n\tc: 1":                         "line 4: tabs and spaces are mixed",
	} {
		if _, err := readText(t, text); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%.40q: %v", text, err)
		}
	}
}

func TestValues(t *testing.T) {
	for _, c := range []struct {
		text       string
		like, want any // want is nil for a refusal.
	}{
		{"Yes", false, true}, {"'OFF'", false, false}, {"1", false, nil},
		{"50.0", 0, 50}, {"'1_000'", 0, 1000}, {"2.5", 0, nil}, {"1e99", 0, nil},
		{"5", 0.0, 5.0}, {"0,5", 0.0, nil}, {"NaN", 0.0, nil},
		{"007", "", "007"}, {"[a]", "", nil}, {"", "", nil},
		{"[]", []string{}, []string{}}, {"a", []string{}, []string{"a"}}, {"[[a]]", []string{}, nil},
	} {
		file, err := Parse("key: " + c.text)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := file[0].As(c.like); (err != nil) != (c.want == nil) || err == nil && !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s as %T: %v, %v", c.text, c.like, got, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Add("a: &a {<<: [*a, 1]}\n\tb: [*a]")
	f.Fuzz(func(t *testing.T, text string) {
		if file, _ := Parse(text); len(file) > maxNodes {
			t.Errorf("%d entries", len(file))
		}
	})
}
