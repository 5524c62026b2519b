package config

import (
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"

	"bastion/anticheat"
	"bastion/world/text"
)

const manual = "../../docs/settings.md"

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func TestRepositoryConfigIsTheDefaultFile(t *testing.T) {
	if read(t, "../../config.toml") != read(t, "default.toml") {
		t.Error("copy server/config/default.toml to config.toml")
	}
}

func TestEveryFieldHasOneKeyAndADefault(t *testing.T) {
	c := &Config{}
	meta, err := toml.Decode(defaultFile, new(map[string]any))
	must(t, err)
	keys := map[any]int{}
	for _, s := range c.settings() {
		keys[s.field]++
		if !meta.IsDefined(strings.Split(s.key, ".")...) {
			t.Errorf("default.toml lacks %s", s.key)
		}
	}
	var walk func(reflect.Value)
	walk = func(v reflect.Value) {
		for field, value := range v.Fields() {
			switch {
			case !field.IsExported(), field.Name == "Anticheat": // Its fields are bound by their tags.
			case value.Kind() == reflect.Struct:
				walk(value)
			case keys[value.Addr().Interface()] != 1:
				t.Errorf("%s.%s does not have exactly one key", v.Type(), field.Name)
			}
		}
	}
	walk(reflect.ValueOf(c).Elem())
}

func TestManualHasEveryKeyWithItsDefaultAndRange(t *testing.T) {
	heading, row := regexp.MustCompile(`^### \[(.+)\]`), regexp.MustCompile("^\\| `([a-z0-9.-]+)` \\| `(.+?)` \\| (.+) \\|")
	span := regexp.MustCompile(`-?[\d.]+ to \d+`)
	documented := &Config{Anticheat: anticheat.Defaults()}
	l := newLoader(documented)
	var section string
	var keys []string
	for line := range strings.Lines(read(t, manual)) {
		if m := heading.FindStringSubmatch(line); m != nil {
			section = m[1]
		}
		m := row.FindStringSubmatch(line)
		if m == nil {
			continue
		}
		key, meaning := section+"."+m[1], m[3]
		keys = append(keys, key)
		l.readText(manual, key+" = "+strings.ReplaceAll(m[2], `\|`, "|"))
		must(t, l.err())
		s := l.settings[key]
		if s.fixed != strings.Contains(meaning, "*Restart*") {
			t.Errorf("%s: needs a restart: %v", key, s.fixed)
		}
		equal(t, span.FindString(meaning), span.FindString(s.set(nil).Error()))
	}
	equal(t, keys, loaderOf(documented.settings()).keys)
	documented.modRules = documented.Mods.rules()
	equal(t, documented, Default())
}

func TestManualHasEveryPlaceholder(t *testing.T) {
	var names []string
	for _, m := range regexp.MustCompile("(?m)^\\| `%(\\w+)%` \\|.*\\| (.+) \\|$").FindAllStringSubmatch(read(t, manual), -1) {
		name, where := m[1], m[2]
		names = append(names, name)
		settings := newLoader(&Config{}).settings
		equal(t, settings["server.motd"].set("%"+name+"%") == nil, where == "Every template")
		equal(t, settings["messages.join"].set("%"+name+"%") == nil, where != "`chat.format`")
	}
	equal(t, names, append(playerPlaceholders(), "message"))
}

func TestManualHasEveryColourCode(t *testing.T) {
	styles := map[string]text.Decoration{
		"bold": text.Bold, "italic": text.Italic, "underlined": text.Underlined,
		"strikethrough": text.Strikethrough, "obfuscated": text.Obfuscated, "reset": 0,
	}
	var codes []string
	for _, m := range regexp.MustCompile("\\| `(&.)` \\| ([a-z ]+) ").FindAllStringSubmatch(read(t, manual), -1) {
		codes = append(codes, m[1])
		want := text.Plain("x")
		if style, ok := styles[m[2]]; ok {
			want.Decoration = style
		} else {
			want.Color = text.Color(strings.ReplaceAll(m[2], " ", "_"))
		}
		equal(t, text.Format(m[1]+"x", nil).NBT(), want.NBT())
	}
	for _, letter := range "0123456789abcdefghijklmnopqrstuvwxyz" {
		code := "&" + string(letter)
		equal(t, slices.Contains(codes, code), text.Format(code, nil).String() == "")
	}
}

func TestManualsExamplesHold(t *testing.T) {
	page := read(t, manual)
	for _, m := range regexp.MustCompile("(?s)```toml\n(.*?)```").FindAllStringSubmatch(page, -1) {
		load(t, m[1])
	}
	contains(t, page, faults(t, "[server]\nmax_players = 5\nview-distance = 'far'"))
}
