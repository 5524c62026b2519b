package messages

import (
	_ "embed" // For the catalogue.
	"fmt"
	"strconv"
	"strings"
)

//go:generate go test . -run TestCatalogueHoldsEveryText -update

// catalogueFile has a line for each text, with its area, its key and its English between tabs.
//
//go:embed catalogue.tsv
var catalogueFile string

// An Entry is a text that a messages file can change.
type Entry struct {
	// Area is the part of the source that has it, such as gate/password.
	Area string
	// Key is set for a text of the game's own. A * in it stands for any name.
	Key string
	// English has {1}, {2} and so on for the arguments. With a Key it is empty if it varies.
	English string
}

// Arguments returns how many placeholders the text has.
func (e Entry) Arguments() int {
	const most = 9
	for n := most; n > 0; n-- {
		if e.English == "" || strings.Contains(e.English, fmt.Sprintf("{%d}", n)) {
			return n
		}
	}
	return 0
}

// Catalogue returns every text, area by area.
func Catalogue() []Entry {
	var entries []Entry
	for line := range strings.Lines(catalogueFile) {
		fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		english, _ := strconv.Unquote(fields[2]) // A test holds the file true.
		entries = append(entries, Entry{Area: fields[0], Key: fields[1], English: english})
	}
	return entries
}
