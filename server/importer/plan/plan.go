// Package plan is what the readers of another server's folder share: safe
// access to that folder, and the list of changes that they ask for. A reader
// only fills in a Plan. Package importer carries it out, so that a dry run and
// a second run need no care from any reader.
package plan

import (
	"context"
	"fmt"
	"net/netip"
	"slices"
	"time"

	"github.com/google/uuid"
)

// MaxExamples is how many examples a row of the report gives.
const MaxExamples = 5

// A Reader adds what one program kept in the folder to a plan. It adds nothing
// if that program's files are absent, and reports a faulty file with Plan.Fail.
type Reader func(ctx context.Context, from *Source, p *Plan)

// Plan is all that an import would change, and what it must leave behind.
type Plan struct {
	Settings []Setting
	Accounts []Account
	Left     []Left
}

// Setting is a value for a key of config.toml.
type Setting struct {
	// File and Name say where it came from: a path in the folder, and the key in there.
	File, Name string
	// Key is dotted, with quotes around a part that needs them.
	Key string
	// Value is a bool, an int, a float64, a string, or a slice or a string-keyed map of those.
	Value any
}

// Account is a name that was under a password.
type Account struct {
	File string
	// Name is the name as its player spells it. If Unspelt, only its letters
	// are known, and the case is taken from the server's other files.
	Name    string
	Unspelt bool
	// PasswordHash is in a form that package auth can check. If it is empty,
	// the name is held until staff give it a password.
	PasswordHash string
	// TwoFactorKey is empty, or as totp.ParseKey returns it.
	TwoFactorKey string
	// UUID is the player's on the old server, and Owner their Mojang account, where known.
	UUID, Owner        uuid.UUID
	Created, LastLogin time.Time
	LastAddress        netip.Addr
	// Return is nil if no last place is known.
	Return *Return
}

// Left counts the things of one kind that stay behind for one reason.
type Left struct {
	File, What, Why string
	Count           int
	Examples        []string
	// Failed says that a file could not be read, which fails the import.
	Failed bool
}

// Set asks for a setting. Of two for one key, the later counts.
func (p *Plan) Set(file, name, key string, value any) {
	p.Settings = append(p.Settings, Setting{File: file, Name: name, Key: key, Value: value})
}

// Leave reports one thing that does not come over. Calls that differ only in
// example share a row, so what is a plural such as "accounts", and why is one
// of a few fixed phrases. The example may be hostile, or empty, but no secret.
func (p *Plan) Leave(file, what, why, example string) {
	row := p.row(file, what, why)
	if row.Count++; example != "" && len(row.Examples) < MaxExamples {
		row.Examples = append(row.Examples, fmt.Sprintf("%.48s", example))
	}
}

// Fail reports a file that cannot be read.
func (p *Plan) Fail(file string, err error) {
	row := p.row(file, "everything", err.Error())
	row.Failed = true
}

func (p *Plan) row(file, what, why string) *Left {
	for i := range slices.Backward(p.Left) {
		if row := &p.Left[i]; row.File == file && row.What == what && row.Why == why {
			return row
		}
	}
	p.Left = append(p.Left, Left{File: file, What: what, Why: why})
	return &p.Left[len(p.Left)-1]
}
