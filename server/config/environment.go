package config

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
)

const (
	variablePrefix = "BASTION_"
	// fileSuffix marks a variable that names a file with the value.
	fileSuffix = "_FILE"
)

// variableOf returns the name of the environment variable that sets a key.
func variableOf(key string) string {
	return variablePrefix + strings.ToUpper(strings.NewReplacer(".", "_", "-", "_").Replace(key))
}

// environment returns the variables that may be meant as settings.
func environment() map[string]string {
	ofTests := []string{"BACKUPS", "BENCH", "BIN", "FLEET_ROUNDS", "GAME", "KILLS", "LOADBOT", "MAPREADER", "RECORDINGS", "REGIONCHECK"}
	found := map[string]string{}
	for _, pair := range os.Environ() {
		name, value, _ := strings.Cut(pair, "=")
		if rest, ok := strings.CutPrefix(name, variablePrefix); ok && !slices.Contains(ofTests, rest) && !strings.HasPrefix(rest, "TEST_") {
			found[name] = value
		}
	}
	return found
}

// variables maps each variable to its key. A table whose keys the owner chooses is one variable.
func (l *loader) variables() map[string]string {
	keys := map[string]string{}
	for _, key := range slices.Concat(l.keys, []string{anticheatStrings, anticheatWorlds}) {
		keys[variableOf(key)] = key
	}
	return keys
}

// inEnvironment reports whether a variable sets a key.
func inEnvironment(key string) bool {
	_, plain := os.LookupEnv(variableOf(key))
	_, byFile := os.LookupEnv(variableOf(key) + fileSuffix)
	return plain || byFile
}

// StrayVariables returns a warning for each BASTION_ variable that sets nothing.
// They are no fault, since container platforms make up such names for a service called bastion.
func StrayVariables() (warnings []string) {
	given := environment()
	if len(given) == 0 {
		return nil
	}
	keys := newLoader(&Config{}).variables()
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if keys[name] == "" && keys[strings.TrimSuffix(name, fileSuffix)] == "" {
			near := nearest(strings.ToLower(strings.TrimPrefix(name, variablePrefix)), slices.Sorted(maps.Values(keys)))
			warnings = append(warnings, fmt.Sprintf("the variable %s sets nothing; the nearest valid one is %s", quoteKey(name), variableOf(near)))
		}
	}
	return warnings
}

func (l *loader) readEnvironment() {
	given := environment()
	if len(given) == 0 {
		return
	}
	keys := l.variables()
	for _, name := range slices.Sorted(maps.Keys(given)) {
		origin := func() place { return place{name: name} }
		key, raw, stem := keys[name], given[name], strings.TrimSuffix(name, fileSuffix)
		var err error
		if key == "" {
			if key = keys[stem]; key == "" {
				continue
			}
			if raw, err = readValue(raw); err == nil {
				if _, twice := given[stem]; twice {
					err = fmt.Errorf("is also set by %s; keep one of the two", stem)
				}
			}
		}
		var e entry
		if err == nil {
			e, err = l.parseVariable(key, raw)
		}
		if l.report(origin, key, err); err == nil {
			e.name = key
			l.apply("", []entry{e}, func(entry) place { return origin() }, map[string]entry{})
		}
	}
}

// parseVariable takes text exactly as it is, since a secret may begin with a
// quote. A list is TOML, or items with commas between them.
func (l *loader) parseVariable(key, raw string) (entry, error) {
	if l.wantsText(key) && strings.ToValidUTF8(raw, "") == raw {
		return entry{value: raw}, nil
	}
	raw = strings.TrimSpace(raw)
	field := l.settings[key].field
	if field == nil || reflect.TypeOf(field).Elem().Kind() != reflect.Slice || strings.HasPrefix(raw, "[") || strings.ToValidUTF8(raw, "") != raw {
		return parseOverride(key, raw, false)
	}
	if strings.IndexAny(raw, `"'`) == 0 {
		return parseOverride(key, "["+raw+"]", false)
	}
	items := []any{}
	for item := range strings.FieldsFuncSeq(raw, func(r rune) bool { return r == ',' || r == '\n' }) {
		if item = strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return entry{value: items}, nil
}

// readValue returns a file's text without the space around it. Its errors leave
// out the path, which is the secret itself if the two forms were mixed up.
func readValue(path string) (string, error) {
	data, err := readFile(path, maxFileBytes)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return "", fmt.Errorf("its file cannot be read: %w", failure.Err)
	} else if err != nil {
		return "", err
	}
	text, err := decodeText(path, data)
	if text = strings.TrimSpace(text); err == nil && text == "" { // An empty secret can turn a protection off.
		err = errors.New("its file is empty")
	}
	return text, err
}
