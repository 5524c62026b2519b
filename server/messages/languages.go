// Package messages knows every text that players see, and chooses the owner's wording of them for a language.
package messages

import (
	"maps"
	"regexp"
	"strings"

	"bastion/world/text"
)

// Default is the name of the file that serves every language.
const Default = "default"

// Languages holds the wording of each messages file, with what it falls back on. Nil has none.
type Languages map[string]*text.Language

// NewLanguages takes each file's own entries by its name, such as "de_de", "de" or Default.
func NewLanguages(files map[string]text.Language) Languages {
	if len(files) == 0 {
		return nil
	}
	all := Languages{}
	for name := range files {
		merged := &text.Language{Texts: map[string]string{}, Game: map[string]string{}, Templates: map[string]string{}}
		if name != Default {
			merged.Code = name
		}
		for _, layer := range []string{Default, family(name), name} {
			maps.Copy(merged.Texts, files[layer].Texts)
			maps.Copy(merged.Game, files[layer].Game)
			maps.Copy(merged.Templates, files[layer].Templates)
		}
		all[name] = merged
	}
	return all
}

// For returns the wording for the first of some languages that has a file, or else the default.
// The codes may be anything: they are only looked up.
func (l Languages) For(codes ...string) *text.Language {
	if l == nil {
		return nil
	}
	for _, code := range codes {
		code = Normal(code)
		if found := l[code]; found != nil {
			return found
		}
		if found := l[family(code)]; found != nil {
			return found
		}
		if family(code) == "en" { // The built-in texts are its file.
			break
		}
	}
	return l[Default]
}

// Normal spells a code as the game does: de-DE is de_de.
func Normal(code string) string { return strings.ReplaceAll(strings.ToLower(code), "-", "_") }

// ValidName reports whether a file may have a name, given without its extension.
func ValidName(name string) bool {
	return regexp.MustCompile(`^(default|[a-z]{2,4}(_[a-z0-9]{2,5})?)$`).MatchString(name)
}

func family(code string) string {
	language, _, _ := strings.Cut(code, "_")
	return language
}
