package config

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"bastion/server/messages"
	"bastion/world/text"
)

// MessagesFolder holds a messages file for each language, beside config.toml.
const MessagesFolder = "messages"

const (
	maxMessagesBytes = 1 << 20
	maxLanguages     = 256
	// maxPlaceholders keeps a text from multiplying a long argument.
	maxPlaceholders = 16
)

// Languages returns the wording of the messages files, or nil if there are none.
func (c *Config) Languages() messages.Languages { return c.languages }

// MessageFaults has a line for each entry or file that Languages had to leave out. They do not fail
// Load, so that a text which a new release has reworded does not keep the server from starting.
func (c *Config) MessageFaults() error { return c.messageFaults }

// translatable reports whether a setting is a text that can differ by language.
func translatable(key string) bool {
	return strings.HasPrefix(key, "messages.") || strings.HasPrefix(key, "tab.") ||
		strings.HasPrefix(key, "anticheat.checks.chat.nopwnage.messages.") ||
		slices.Contains([]string{"chat.format", "mods.kick-message", "anticheat.checks.chat.arrivalslimit.kickmessage"}, key)
}

// Templates returns the settings that can differ by language.
func (c *Config) Templates() (templates []messages.Template) {
	for _, s := range slices.Concat(c.settings(), section("anticheat", anticheatTables(&c.Anticheat))) {
		if value, ok := s.field.(*string); ok && translatable(s.key) {
			templates = append(templates, messages.Template{Key: s.key, Value: *value})
		}
	}
	return templates
}

func (c *Config) loadLanguages() {
	folder := filepath.Join(c.dir, MessagesFolder)
	files, err := os.ReadDir(folder)
	if errors.Is(err, fs.ErrNotExist) {
		return
	}
	faults := []error{err}
	reader := newMessagesReader(c)
	languages := map[string]text.Language{}
	for _, file := range files {
		where := filepath.Join(folder, file.Name())
		code, extension, _ := strings.Cut(messages.Normal(file.Name()), ".")
		_, twice := languages[code]
		switch {
		case code == "" || extension != "toml" && extension != "toml.txt": // Such as an editor's backup.
		case extension != "toml" || !messages.ValidName(code):
			faults = append(faults, fmt.Errorf("%s: expected a name such as de_de.toml, de.toml or default.toml", where))
		case twice:
			faults = append(faults, fmt.Errorf("%s: another file is for the language %s too", where, code))
		case len(languages) == maxLanguages:
			faults = append(faults, fmt.Errorf("%s: there can be at most %d languages", where, maxLanguages))
		default:
			languages[code], err = reader.read(where)
			faults = append(faults, err)
		}
	}
	c.languages, c.messageFaults = messages.NewLanguages(languages), errors.Join(faults...)
}

// messagesReader reads messages files, one after another.
type messagesReader struct {
	placeholder *regexp.Regexp
	texts, game map[string]messages.Entry
	templates   map[string]string
	settings    *Catalog

	// The file at hand.
	faults   *loader
	language text.Language
	locate   func(entry) place
}

func newMessagesReader(c *Config) *messagesReader {
	r := &messagesReader{
		placeholder: regexp.MustCompile(`\{ *\w* *\}|%(\d\$)?[sd]\b|%[a-z]+(_[a-z]+)*%`),
		texts:       map[string]messages.Entry{}, game: map[string]messages.Entry{}, templates: map[string]string{},
		settings: NewCatalog(),
	}
	for _, e := range messages.Catalogue() {
		if e.Key == "" {
			r.texts[e.English] = e
		} else {
			r.game[e.Key] = e
		}
	}
	for _, t := range c.Templates() {
		r.templates[t.Key] = t.Value
	}
	return r
}

// read returns the sound entries of a file, and the faults of the others.
func (r *messagesReader) read(file string) (text.Language, error) {
	r.language = text.Language{Texts: map[string]string{}, Game: map[string]string{}, Templates: map[string]string{}}
	data, err := readFile(file, maxMessagesBytes)
	if err != nil {
		return r.language, err
	}
	source, err := decodeText(file, data)
	if err != nil {
		return r.language, err
	}
	top, err := parse(source)
	if err != nil {
		line, cause := explainSyntax(source, err)
		return r.language, fmt.Errorf("%s: %s", place{file, line}, cause)
	}
	r.faults, r.locate = loaderOf(nil), func(e entry) place { return place{file, e.line(source)} }
	for _, e := range top {
		_, isTable := e.value.(map[string]any)
		switch name := strings.ToLower(e.name); {
		case !isTable:
			r.take("", []entry{e}, r.addText)
		case name == "texts":
			r.take("", e.children, r.addText)
		case name == "game":
			r.take("", e.children, r.addGameText)
		case name == "config":
			r.take("", e.children, r.addTemplate)
		default:
			r.report(e, e.name, errors.New("unknown section; expected [texts], [game] or [config]"))
		}
	}
	return r.language, r.faults.err()
}

// take adds the entries of a table. A dotted key may stand with quotes or without.
func (r *messagesReader) take(prefix string, table []entry, add func(key, wording string) error) {
	for _, e := range table {
		if _, isTable := e.value.(map[string]any); isTable {
			r.take(prefix+e.name+".", e.children, add)
			continue
		}
		wording, err := parseText(e.value, notEmpty)
		if err == nil {
			err = add(prefix+e.name, wording)
		}
		r.report(e, prefix+e.name, err)
	}
}

func (r *messagesReader) report(e entry, key string, err error) {
	r.faults.report(func() place { return r.locate(e) }, quote(key), err)
}

func (r *messagesReader) addText(english, wording string) error {
	e, ok := r.texts[english]
	if !ok {
		return unknownMessage(r, english, r.texts)
	}
	return r.add(r.language.Texts, english, wording, e)
}

func (r *messagesReader) addGameText(key, wording string) error {
	if strings.Contains(key, "*") {
		return errors.New("write a name in place of the *")
	}
	if e, ok := r.game[key]; ok {
		return r.add(r.language.Game, key, wording, e)
	}
	for family := range r.game {
		if ok, _ := path.Match(family, key); ok {
			return r.add(r.language.Game, key, wording, messages.Entry{})
		}
	}
	return unknownMessage(r, key, r.game)
}

func (r *messagesReader) add(table map[string]string, key, wording string, e messages.Entry) error {
	if i := strings.IndexFunc(wording, func(c rune) bool { return unicode.IsControl(c) && c != '\n' }); i >= 0 {
		return fmt.Errorf(`holds the control character %q, which the game cannot show; write a backslash as \\`, []rune(wording[i:])[0])
	}
	var known []string
	for n := range e.Arguments() {
		known = append(known, fmt.Sprintf("{%d}", n+1))
	}
	used := r.placeholder.FindAllString(wording, -1)
	for _, found := range used {
		switch {
		case slices.Contains(known, found):
		case len(known) == 0:
			return fmt.Errorf("takes no placeholder, so %s would be shown as it is", found)
		default:
			return fmt.Errorf("%s is not a placeholder of this message, which has %s", found, strings.Join(known, " "))
		}
	}
	if len(used) > maxPlaceholders {
		return fmt.Errorf("has more than %d placeholders", maxPlaceholders)
	}
	table[key] = wording
	return nil
}

func (r *messagesReader) addTemplate(typed, wording string) error {
	key, _, _ := r.settings.Lookup(typed)
	template, ok := r.templates[key]
	if !ok {
		return unknownMessage(r, typed, r.templates)
	}
	if err := r.settings.Check(key, wording); err != nil {
		return err
	}
	if template == "" {
		return errors.New("is empty in config.toml, which switches it off in every language")
	}
	// A template is known by its text, so two settings that read alike cannot be told apart.
	if other, ok := r.language.Templates[template]; ok && other != wording {
		return errors.New("reads like another setting in config.toml, and so cannot be worded apart from it; make the two differ there")
	}
	r.language.Templates[template] = wording
	return nil
}

func unknownMessage[T any](r *messagesReader, typed string, known map[string]T) error {
	best, least := "", 1.0
	if len(r.faults.faults) <= maxFaults && len(typed) <= maxTextBytes {
		for candidate := range known {
			if d := unlikeness(typed, candidate); d < least || d == least && candidate < best {
				best, least = candidate, d
			}
		}
	}
	if least > 0.5 {
		return errors.New("unknown message in this section; `bastion messages` lists them all")
	}
	return fmt.Errorf("unknown message; the nearest is %q", best)
}
