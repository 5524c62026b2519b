package protocol

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// What a version does differently is a decoder, an encoder or a trait. Its label is for people, and is never compared.
func TestNoOtherPackageAsksWhichVersionAClientHas(t *testing.T) {
	asks := regexp.MustCompile(`gamedata\.(V\d\w*|Releases?)\b|\.(Protocol|CorePacks|IsWorld)\b|Version\(\)\.Name|(Label\(\)|GameVersion\(\w*\)) *[!=]=`)
	exempt := []string{"server/protocol", "cmd/gentables", "internal", "e2e", ".git"} // internal holds the test clients.
	root, read := os.DirFS("../.."), 0
	err := fs.WalkDir(root, ".", func(path string, _ fs.DirEntry, err error) error {
		if slices.Contains(exempt, path) {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(root, path)
		// Only the server and the commands can reach a version, and the pattern is slow.
		if text := string(source); strings.HasPrefix(path, "server/") || strings.Contains(text, `"bastion/server`) {
			if read++; asks.MatchString(text) {
				t.Errorf("%s has %s", path, asks.FindString(text))
			}
		}
		return err
	})
	if err != nil || read < 100 {
		t.Fatalf("read %d files: %v", read, err)
	}
}
