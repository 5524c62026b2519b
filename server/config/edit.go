package config

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"bastion/world/anvil/disk"
)

// ErrChosen refuses to replace a value that the owner has chosen.
var ErrChosen = errors.New("the owner has chosen another value")

// Editor changes values in config.toml, and leaves the rest of the text as it is.
type Editor struct {
	dir       string
	overrides []string
	// original is the file as it was read, and source the file with the changes.
	original, source string
	config           *Config
}

// Edit reads dir's config.toml, or begins with the default one. It writes nothing.
func Edit(dir string, overrides []string) (*Editor, error) {
	source, err := readSettings(dir)
	if err != nil {
		return nil, err
	}
	e := &Editor{dir: dir, overrides: overrides, original: source, source: source}
	if source == "" {
		e.source = defaultFile
	}
	e.config, err = loadText(dir, e.source, overrides)
	return e, err
}

// Config returns the settings with the changes so far.
func (e *Editor) Config() *Config { return e.config }

// Set gives a dotted key a value, unless it has it already. It gives ErrChosen
// if the command line or a variable sets the key, or if the file gave it a value other than
// the default. Any other error is the reason why the server would refuse it.
func (e *Editor) Set(key string, value any) (changed bool, err error) {
	path := splitKey(key)
	if len(path) == 0 {
		return false, errors.New("there is no such setting")
	}
	written, err := encodeValue(reflect.ValueOf(value))
	if err != nil {
		return false, err
	}
	if inEnvironment(key) || slices.ContainsFunc(e.overrides, func(override string) bool {
		overridden, _, _ := strings.Cut(override, "=")
		return slices.Equal(splitKey(overridden), path)
	}) {
		return false, ErrChosen
	}
	texts := rewrites(e.source, path, written)
	source := texts[max(0, slices.IndexFunc(texts, func(text string) bool { _, err := parse(text); return err == nil }))]
	if len(source) > maxFileBytes {
		return false, fmt.Errorf("%s would be larger than the limit of %d KiB", fileName, maxFileBytes>>10)
	}
	config, err := loadText(e.dir, source, e.overrides)
	switch {
	case err != nil:
		first, _, _ := strings.Cut(err.Error(), "\n") // Its place is in a text that nobody will see.
		return false, errors.New(regexp.MustCompile(`^.*?`+regexp.QuoteMeta(fileName)+`:\d+: `).ReplaceAllString(first, ""))
	case reflect.DeepEqual(config, e.config):
		return false, nil
	}
	if had := valueIn(e.original, path); had != nil && !reflect.DeepEqual(had, valueIn(defaultFile, path)) {
		return false, ErrChosen
	}
	e.source, e.config = source, config
	return true, nil
}

// valueIn returns a key's value in a valid text, or nil.
func valueIn(source string, path []string) (value any) {
	table, _ := parse(source)
	for _, name := range path {
		i := slices.IndexFunc(table, func(e entry) bool { return strings.EqualFold(e.name, name) })
		if i < 0 {
			return nil
		}
		table, value = table[i].children, table[i].value
	}
	return value
}

// encodeValue writes a value on one line, which the TOML library does not do for tables.
func encodeValue(v reflect.Value) (string, error) {
	if v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	var items []string
	switch v.Kind() {
	case reflect.Invalid:
		return "", errors.New("it has no value")
	case reflect.Slice:
		for i := range v.Len() {
			item, err := encodeValue(v.Index(i))
			if err != nil {
				return "", err
			}
			items = append(items, item)
		}
		return "[" + strings.Join(items, ", ") + "]", nil
	case reflect.Map:
		for key, value := range v.Seq2() {
			item, err := encodeValue(value)
			if err != nil {
				return "", err
			}
			items = append(items, toml.Key{key.String()}.String()+" = "+item)
		}
		slices.Sort(items)
		return "{ " + strings.Join(items, ", ") + " }", nil
	default:
		line, err := toml.Marshal(map[string]any{"v": v.Interface()})
		return strings.TrimSpace(strings.TrimPrefix(string(line), "v = ")), err
	}
}

// Save writes the file, if it has changed, whole or not at all. It keeps the
// file's permissions and line ends, and a link to it.
func (e *Editor) Save() error {
	if e.source == e.original {
		return nil
	}
	path, text, mode := filepath.Join(e.dir, fileName), e.source, os.FileMode(0o640)
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if info, err := os.Stat(path); err == nil {
		mode = info.Mode().Perm()
	}
	if old, _ := readFile(path, maxFileBytes); bytes.Contains(old, []byte("\r")) { // A new file has no old one.
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	dir := disk.Dir(filepath.Dir(path))
	if err := dir.Make(); err != nil {
		return err
	}
	err := disk.Replace(dir, filepath.Base(path), func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
	if err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return errors.Join(os.Chmod(path, mode), dir.SyncDir("."))
}

// CheckIcon says what is wrong with a picture for the server list, in words that follow its name.
func CheckIcon(data []byte) error {
	_, err := fitIcon(data)
	return err
}
