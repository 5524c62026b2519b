// Package staff lets staff work from outside the game. It knows who a web
// request is from, and hands their questions and actions to the commands.
// The dashboard and the JSON API are two skins on it.
package staff

import (
	"errors"
	"slices"
)

// Permission is what an account needs for any use of the dashboard or the API.
const Permission = "bastion.moderator.dashboard"

// The nodes of the commands whose answers the views show.
const (
	SeeOnline     = "bastion.player.list"
	SeeFirstJoin  = "bastion.player.first-login"
	SeeLastJoin   = "bastion.player.last-login"
	SeePlaces     = "bastion.moderator.who2"
	SeeSearch     = "bastion.moderator.pgrep"
	SeeStatus     = "bastion.moderator.status"
	SeeAddresses  = "bastion.moderator.inspect"
	SeeAlts       = "bastion.moderator.alts"
	SeeCluster    = "bastion.moderator.cluster"
	SeeHistory    = "bastion.moderator.history"
	SeeQueue      = "bastion.moderator.verify"
	SeeReports    = "bastion.moderator.reports"
	SeeViolations = "bastion.admin.commands"
	SeeTick       = "bastion.command.tps"
	SeeAntibot    = "bastion.command.antibot"
	SeeVanished   = "bastion.staff.vanish.see"
)

// The kinds of failure, to be tested with errors.Is. The text of any error
// from a Service is a sentence that is fit to show.
var (
	ErrSignedOut   = errors.New("not signed in")
	ErrForbidden   = errors.New("forbidden")
	ErrNotFound    = errors.New("not found")
	ErrInvalid     = errors.New("invalid")
	ErrRefused     = errors.New("refused") // by the command, as when a player is not banned
	ErrTooFast     = errors.New("too fast")
	ErrUnavailable = errors.New("unavailable")
)

type failureError struct {
	kind     error
	sentence string
}

func (e failureError) Error() string { return e.sentence }
func (e failureError) Unwrap() error { return e.kind }

// Failure returns an error of one of the kinds above.
func Failure(kind error, sentence string) error { return failureError{kind, sentence} }

// Account is somebody whose request has been let in. It is good for that request alone.
type Account struct {
	Name string
	// FormToken belongs in the field FormTokenField of every form. It is empty for an API token.
	FormToken string

	rights Rights
}

// Rights says which nodes a name holds. It never waits.
type Rights interface{ Has(name, node string) bool }

// Can reports whether the account holds a node now. The zero Account holds none.
func (a Account) Can(node string) bool { return a.rights != nil && a.rights.Has(a.Name, node) }

// May reports whether the account may use an action, though perhaps not on everybody.
func (a Account) May(action string) bool {
	if action == CloseReport {
		return a.Can(SeeReports)
	}
	return slices.Contains(Actions(), action) && a.Can("bastion.moderator."+action)
}

// Need returns ErrForbidden unless the account holds a node.
func (a Account) Need(node string) error {
	if !a.Can(node) {
		return Failure(ErrForbidden, "You lack the permission "+node+".")
	}
	return nil
}
