package config

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	fileName     = "config.toml"
	maxFileBytes = 256 << 10
)

// defaultFile is the one place where defaults are written down.
//
//go:embed default.toml
var defaultFile string

// WriteDefault writes the commented default file, unless dir has a config.toml.
func WriteDefault(dir string) error { return writeSettings(dir, defaultFile) }

func writeSettings(dir, text string) error {
	path := filepath.Join(dir, fileName)
	if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := checkMisnamed(dir); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	// By way of another name, so that a full disk leaves no half of a file.
	draft := fmt.Sprintf("%s.%d.tmp", path, os.Getpid())
	err := os.WriteFile(draft, []byte(text), 0o640)
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft) // It may never have been made.
		return fmt.Errorf("writing the default settings: %w", err)
	}
	return nil
}

// readSettings returns the text of dir's config.toml, or "" if there is none.
func readSettings(dir string) (string, error) {
	path := filepath.Join(dir, fileName)
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		return "", checkMisnamed(dir)
	}
	data, err := readFile(path, maxFileBytes)
	if err != nil {
		return "", err
	}
	return decodeText(path, data)
}

// checkMisnamed finds a file that was meant to be config.toml. Passing over it
// would start the server on defaults that the owner did not choose.
func checkMisnamed(dir string) error {
	entries, _ := os.ReadDir(filepath.Clean(dir)) // A folder that cannot be listed offers no hint.
	for _, entry := range entries {
		if strings.TrimSuffix(strings.ToLower(entry.Name()), ".txt") == fileName {
			return fmt.Errorf("%s: settings are read only from a file named %s; rename this one", filepath.Join(dir, entry.Name()), fileName)
		}
	}
	return nil
}

func readFile(path string, limit int64) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a regular file", path)
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, limit+1))
	if int64(len(data)) > limit {
		return nil, fmt.Errorf("%s is larger than the limit of %d KiB", path, limit>>10)
	}
	return data, err
}

// decodeText returns a file as UTF-8 with \n line ends and no byte-order mark.
// It does not guess a code page, since a wrong guess would garble messages.
func decodeText(path string, data []byte) (string, error) {
	if wide := wideEncoding(data); wide != nil {
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil || bytes.ContainsRune(data, utf8.RuneError) {
			return "", fmt.Errorf("%s: the file's UTF-16 or UTF-32 is damaged; save it again as UTF-8", path)
		}
	}
	s := strings.TrimRight(string(data), "\x1a") // The end-of-file mark of DOS tools.
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(s), "\n")
	for i, line := range lines {
		if !utf8.ValidString(line) || strings.Contains(line, "\x00") {
			return "", fmt.Errorf("%s:%d: this line is not UTF-8 text; save the file with the encoding UTF-8", path, i+1)
		}
		lines[i] = strings.TrimLeft(line, "\ufeff") // Joined files have a mark in the middle.
	}
	return strings.Join(lines, "\n"), nil
}

// wideEncoding knows UTF-16 and UTF-32 by a byte-order mark or by the zero
// bytes of the first character, which in TOML is ASCII. Otherwise it gives nil.
func wideEncoding(data []byte) encoding.Encoding {
	if len(data) < 2 {
		return nil
	}
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), data[0] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
