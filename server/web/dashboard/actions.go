package dashboard

import (
	"slices"
	"strings"
	"sync"

	"bastion/server/staff"
)

// afterAction is the query of the page that follows an action.
const afterAction = "done"

// A button posts one action on one player.
type button struct{ Action, Player string }

func (b button) Label() string {
	return strings.ToUpper(b.Action[:1]) + b.Action[1:]
}

func (b button) Class() string {
	switch b.Action {
	case "verify":
		return "primary"
	case "ban", "tempban":
		return "bad"
	}
	return ""
}

// offer returns the buttons for those of the actions that the account may use.
func offer(account staff.Account, player string, actions ...string) (buttons []button) {
	for _, action := range actions {
		if account.May(action) {
			buttons = append(buttons, button{action, player})
		}
	}
	return buttons
}

// actionsOn returns the actions that fit a player as they now stand.
func actionsOn(p staff.Player, account staff.Account) []string {
	var standing staff.Standing
	if p.Standing != nil {
		standing = *p.Standing
	}
	// Who may punish only for a time gets that command's button.
	orTemporary := func(action string) string {
		if account.May(action) {
			return action
		}
		return "temp" + action
	}
	is := func(statuses ...string) bool { return p.Standing == nil || slices.Contains(statuses, standing.Status) }
	var actions []string
	add := func(action string, fits bool) {
		if fits {
			actions = append(actions, action)
		}
	}
	add("verify", is("unverified"))
	add("unban", is("banned"))
	add("unmute", p.Standing == nil || standing.Mute != nil)
	add("unsuspect", is("suspicious"))
	if !standing.Immune {
		add("warn", true)
		add(orTemporary("mute"), standing.Mute == nil)
		add("suspect", is("default"))
		add("unverify", is("default", "suspicious"))
		add("kick", p.Online)
		add(orTemporary("ban"), is("default", "suspicious", "unverified"))
	}
	return actions
}

// act runs a form's action, and goes back to the form's page, so that a reload repeats nothing.
func (d *dashboard) act(v visit) error {
	field := v.r.PostFormValue
	action := staff.Action{Name: field("action"), Player: field("player"), Report: field("report"), Reason: strings.TrimSpace(field("reason"))}
	if slices.Contains([]string{"ban", "tempban", "mute", "tempmute", "suspect"}, action.Name) {
		action.Duration = field("duration")
	}
	last := &outcome{Heading: "Not done"}
	if lines, err := d.staff.Do(v.r.Context(), v.account, action); err != nil {
		last.Lines = []string{err.Error()}
	} else {
		last = &outcome{Done: true, Heading: "Done", Lines: lines, Undo: offer(v.account, action.Player, opposite(action.Name))}
	}
	d.outcomes.put(v.account, last)
	d.redirect(v, strings.TrimPrefix(v.r.URL.EscapedPath(), root)+"?"+afterAction)
	return nil
}

// opposite returns what takes back an action that one slip of a thumb can cause.
func opposite(action string) string {
	switch action = strings.TrimPrefix(action, "temp"); action {
	case "verify", "ban", "mute":
		return "un" + action
	}
	return ""
}

// An outcome is what came of an action.
type outcome struct {
	Done    bool
	Heading string
	Lines   []string
	Undo    []button
}

// outcomes holds each account's last outcome until it has been shown. In the
// address instead, it would let anybody's link put words on the page.
type outcomes struct{ byName sync.Map }

func (o *outcomes) put(account staff.Account, last *outcome) { o.byName.Store(account.Name, last) }

func (o *outcomes) take(account staff.Account) *outcome {
	kept, _ := o.byName.LoadAndDelete(account.Name)
	last, _ := kept.(*outcome)
	return last
}
