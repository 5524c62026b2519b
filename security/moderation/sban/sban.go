// Package sban imports the database of sban, a ban manager for Luanti.
package sban

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"bastion/security/moderation"
)

// FileName is what sban calls its database.
const FileName = "sban.sqlite"

const (
	readTimeout = 5 * time.Minute
	maxExamples = 5
)

// Summary says what an import took and what it left.
type Summary struct {
	// Layout is "0.1" or "0.2".
	Layout string
	// Names counts the names in the file, whether or not they were new.
	Names int
	Added moderation.ImportResult

	skipped [skipKinds]tally
}

// A skip is a reason to leave something out.
type skip int

const (
	badName skip = iota
	badAddress
	oldAddress
	badBan
	namelessBan
	otherName
	freeName
	skipKinds
)

func (s skip) String() string {
	return [...]string{
		badName:     "Skipped names that are not valid in Minecraft",
		badAddress:  "Skipped addresses that cannot be read",
		oldAddress:  fmt.Sprintf("Skipped addresses beyond a person's latest %d", maxAddresses),
		badBan:      "Skipped bans whose end or state cannot be read",
		namelessBan: "Skipped bans that belong to no name",
		otherName:   "Names not banned here that sban took for a banned player's",
		freeName:    "Names not whitelisted here because they have no account yet",
	}[s]
}

type tally struct {
	count    int
	examples []string
}

func (s *Summary) skip(why skip, example string) {
	t := &s.skipped[why]
	if t.count++; len(t.examples) < maxExamples {
		t.examples = append(t.examples, fmt.Sprintf("%+.40q", example))
	}
}

// Lines words the summary for whoever asked for the import.
func (s Summary) Lines() []string {
	a := s.Added
	lines := []string{fmt.Sprintf("Imported from sban %s: players %d, links to addresses %d, bans %d (in force %d), trusted addresses %d.",
		s.Layout, a.Players, a.Addresses, a.Bans, a.Active, a.Trusted)}
	if before := s.Names - a.Players - len(a.Skipped); before > 0 {
		lines = append(lines, fmt.Sprintf("Skipped players who were imported before: %d.", before))
	}
	s.EachSkip(func(why string, count int, examples []string) {
		lines = append(lines, fmt.Sprintf("%s: %d, such as %s.", why, count, strings.Join(examples, ", ")))
	})
	return lines
}

// EachSkip tells of each kind of thing that was left out.
func (s Summary) EachSkip(visit func(why string, count int, examples []string)) {
	for why, t := range s.skipped {
		if t.count > 0 {
			visit(skip(why).String(), t.count, t.examples)
		}
	}
}

// Import adds the players, addresses, bans and whitelist of the database at
// path. It reads the whole file first, so a faulty one changes nothing, and it
// never writes to it. A second import adds nothing twice.
func Import(ctx context.Context, path string, into *moderation.Service) (Summary, error) {
	h, err := Read(ctx, path)
	if err != nil {
		return Summary{}, moderation.Invalid("Cannot import %.100q: %v.", filepath.Base(path), err)
	}
	return h.AddTo(into)
}

// History is what a database holds.
type History struct {
	data    moderation.Import
	summary Summary
}

// Read is the first half of Import.
func Read(ctx context.Context, path string) (*History, error) {
	ctx, cancel := context.WithTimeout(ctx, readTimeout)
	defer cancel()
	h, err := read(ctx, path)
	if err != nil {
		return nil, err
	}
	return &History{data: h.data, summary: h.summary}, nil
}

// AddTo is the second half of Import.
func (h *History) AddTo(into *moderation.Service) (_ Summary, err error) {
	summary := h.summary
	summary.Names = len(h.data.Players)
	if summary.Added, err = into.Import(h.data, "sban"); err != nil {
		return summary, fmt.Errorf("the import stopped after %d players, and can be run again: %w", summary.Added.Players, err)
	}
	for _, name := range summary.Added.Skipped {
		summary.skip(badName, name)
	}
	for _, name := range summary.Added.NotWhitelisted {
		summary.skip(freeName, name)
	}
	return summary, nil
}
