package config

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"bastion/anticheat"
)

// maxFaults is how many faults are listed. More suggest the wrong file.
const maxFaults = 50

// Default returns the settings of a server without a config.toml.
func Default() *Config {
	c := &Config{Anticheat: anticheat.Defaults()}
	l := newLoader(c)
	l.readText("default.toml", defaultFile)
	if err := l.err(); err != nil {
		panic(err) // The file is part of the program.
	}
	c.modRules = c.Mods.rules()
	return c
}

// Load reads dir's config.toml, if there is one, over the defaults, and then
// applies the environment, and overrides of the form KEY=VALUE in order. The
// error has a line for each fault.
func Load(dir string, overrides []string) (*Config, error) {
	source, err := readSettings(dir)
	if err != nil {
		return nil, err
	}
	return loadText(dir, source, overrides)
}

func loadText(dir, source string, overrides []string) (*Config, error) {
	c := Default()
	c.dir = dir
	l := newLoader(c)
	l.readText(filepath.Join(dir, fileName), source)
	l.readEnvironment()
	for _, override := range overrides {
		l.readOverride(override)
	}
	l.applyWorlds(c)
	if len(l.faults) == 0 { // A refused key has its default, which would only seem to conflict.
		for _, found := range c.conflicts() {
			l.blame(found.err, found.key, found.other)
		}
	}
	l.blame(c.checkLoginSpawn(), "auth.login-spawn.world", "auth.login-spawn.enabled")
	l.blame(c.loadIcon(), "server.icon")
	if err := l.err(); err != nil {
		return nil, err
	}
	c.modRules = c.Mods.rules()
	c.loadLanguages()
	return c, nil
}

// A place is a line of a file, or an override, which has no line.
type place struct {
	name string
	line int
}

func (p place) String() string {
	if p.line == 0 {
		return p.name
	}
	return fmt.Sprintf("%s:%d", p.name, p.line)
}

type fault struct {
	place
	text string
}

// loader applies texts and overrides to a Config, and collects their faults.
type loader struct {
	settings map[string]setting
	keys     []string
	tables   []string
	origins  map[string]func() place // Where each key was last set.
	faults   []fault
	// respelt maps the second spelling of a key or table to the first.
	respelt map[string]string

	// The tables whose keys the owner chooses.
	anticheat  *anticheat.Settings
	stringsKey string
	worlds     []worldTable
}

func newLoader(c *Config) *loader {
	l := loaderOf(slices.Concat(c.settings(), section("anticheat", anticheatTables(&c.Anticheat))))
	l.anticheat, l.stringsKey = &c.Anticheat, anticheatStrings
	l.tables = append(l.tables, anticheatStrings, anticheatWorlds)
	return l
}

func loaderOf(settings []setting) *loader {
	l := &loader{settings: map[string]setting{}, origins: map[string]func() place{}, respelt: map[string]string{}}
	for _, s := range settings {
		for _, pair := range s.spellings {
			before, _, _ := strings.Cut(s.key+".", "."+pair[1]+".")
			l.respelt[before+"."+pair[0]] = before + "." + pair[1]
		}
		l.settings[s.key] = s
		l.keys = append(l.keys, s.key)
		for i, c := range s.key {
			if c == '.' && !slices.Contains(l.tables, s.key[:i]) {
				l.tables = append(l.tables, s.key[:i])
			}
		}
	}
	return l
}

// respell returns a key in its first spelling.
func (l *loader) respell(key string) string {
	known := ""
	for part := range strings.SplitSeq(key, ".") {
		known = cmp.Or(l.respelt[known+part], known+part) + "."
	}
	return strings.TrimSuffix(known, ".")
}

func (l *loader) readText(path, source string) {
	top, err := parse(source)
	if err != nil {
		line, cause := explainSyntax(source, err)
		l.faults = append(l.faults, fault{place{path, line}, cause})
		return
	}
	l.apply("", top, func(e entry) place { return place{path, e.line(source)} }, map[string]entry{})
}

// apply stores the entries of the table whose keys begin with prefix. Keys are
// matched in any letter case, so seen is needed to catch one written twice.
func (l *loader) apply(prefix string, table []entry, locate func(entry) place, seen map[string]entry) {
	slices.SortFunc(table, func(a, b entry) int { return cmp.Compare(a.name, b.name) })
	for _, e := range table {
		key := l.respell(prefix + strings.ToLower(e.name))
		origin := func() place { return locate(e) }
		s, isSetting := l.settings[key]
		_, isTable := e.value.(map[string]any)
		switch other, twice := seen[key]; {
		case twice:
			l.report(origin, key, fmt.Errorf("is also set at %s", locate(other)))
		case key == l.stringsKey:
			l.readStrings(key, e, locate)
		case key == anticheatWorlds:
			l.keepWorlds(e, locate)
		case isSetting:
			seen[key], l.origins[key] = e, origin
			l.report(origin, key, s.set(e.value))
		case !slices.Contains(l.tables, key):
			l.reportUnknown(origin, prefix, e)
		case isTable:
			l.apply(key+".", e.children, locate, seen)
		default:
			err := mustBe("a section with keys such as "+nearest(key+".enabled", l.keysIn(key)), e.value)
			if _, isText := e.value.(string); isText { // It may be meant for a secret key within.
				err = withoutValue(err)
			}
			l.report(origin, key, err)
		}
	}
}

func (l *loader) keysIn(table string) []string {
	return slices.DeleteFunc(slices.Clone(l.keys), func(key string) bool { return !strings.HasPrefix(key, table+".") })
}

func (l *loader) reportUnknown(origin func() place, prefix string, e entry) {
	if len(l.faults) > maxFaults {
		return
	}
	kind, candidates := "key", l.keys
	if _, isTable := e.value.(map[string]any); isTable {
		kind, candidates = "section", l.tables
	}
	key := prefix + toml.Key{shorten(e.name)}.String()
	l.report(origin, key, fmt.Errorf("unknown %s; the nearest valid one is %s", kind, nearest(prefix+e.name, candidates)))
}

// report records err, if there is one, as a fault of key.
func (l *loader) report(origin func() place, key string, err error) {
	if err != nil && len(l.faults) <= maxFaults {
		l.faults = append(l.faults, fault{origin(), key + ": " + err.Error()})
	}
}

// blame reports a fault of key that shows only once everything is read. If the
// owner did not set key, it points at a related key that they did set.
func (l *loader) blame(err error, key string, related ...string) {
	origin := func() place { return place{name: "default settings"} }
	for _, k := range append(related, key) {
		if set, ok := l.origins[k]; ok {
			origin = set
		}
	}
	l.report(origin, key, err)
}

func (l *loader) err() error {
	slices.SortStableFunc(l.faults, func(a, b fault) int { return cmp.Compare(a.line, b.line) })
	var errs []error
	for _, f := range l.faults[:min(len(l.faults), maxFaults)] {
		errs = append(errs, fmt.Errorf("%s: %s", f.place, f.text))
	}
	if len(l.faults) > maxFaults {
		errs = append(errs, errors.New("there are more faults than these"))
	}
	return errors.Join(errs...)
}
