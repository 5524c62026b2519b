package gate

import (
	"strings"
	"time"

	"bastion/server/protocol"
	"bastion/world/text"
)

const (
	// remindEvery repeats a prompt, which fades from the screen after ten seconds.
	remindEvery = 10 * time.Second
	// maxLines is how many lines a client may type for one question.
	maxLines = 100
	// maxKept is how many commands wait for the end of a silent check.
	maxKept = 4
)

// typed is a line from the player. It is never logged: any line may be a password.
type typed struct {
	// command is the first word of a command, in lower case, or empty for chat.
	command string
	words   []string
}

func parseTyped(message protocol.Message) (typed, bool) {
	switch m := message.(type) {
	case protocol.Chat:
		return typed{words: strings.Fields(m.Text)}, true
	case protocol.Command:
		name, rest, _ := strings.Cut(m.Line, " ")
		return typed{strings.ToLower(name), strings.Fields(rest)}, true
	}
	return typed{}, false
}

// question is something that a player must answer to get on.
type question struct {
	prompt  func() text.Component
	allowed time.Duration
	tooSlow error
	// answer judges one line. An error ends the question.
	answer func(typed) (right bool, err error)
	// review, if set, may end the question at each reminder.
	review func(waited time.Duration) error
	// event, if set, ends the question from elsewhere, with what onEvent makes of it.
	event   <-chan error
	onEvent func(error) error
}

// ask serves the room until the question is answered.
func (r *room) ask(q question) error {
	c := r.client
	r.tell(q.prompt())
	kept := r.kept
	r.kept = nil
	for _, line := range kept {
		if right, err := q.answer(line); right || err != nil {
			return err
		}
	}
	began := time.Now()
	deadline, reminder := time.NewTimer(q.allowed), time.NewTicker(remindEvery)
	defer deadline.Stop()
	defer reminder.Stop()

	for lines := 0; lines <= maxLines; {
		c.Flush()
		select {
		case <-c.Context().Done():
			return c.Err()
		case <-deadline.C:
			return q.tooSlow
		case now := <-reminder.C:
			if q.review != nil {
				if err := q.review(now.Sub(began)); err != nil {
					return err
				}
			}
			r.tell(q.prompt())
		case err := <-q.event:
			return q.onEvent(err)
		case message := <-c.Inbox():
			line, ok := parseTyped(message)
			if !ok {
				r.handle(message)
				continue
			}
			lines++
			if right, err := q.answer(line); right || err != nil {
				return err
			}
		}
	}
	return protocol.Faultf("more than %d lines before logging in", maxLines)
}

// keepForLater is handle for a time when nothing is asked. A quick player's command waits for the next question.
func (r *room) keepForLater(message protocol.Message) {
	if line, ok := parseTyped(message); ok && line.command != "" && len(r.kept) < maxKept {
		r.kept = append(r.kept, line)
	}
	r.handle(message)
}

// tell reaches a player who has switched chat off too.
func (r *room) tell(message text.Component) {
	r.client.Send(protocol.SystemChat{Text: message, ActionBar: r.client.Settings.Chat == protocol.ChatHidden})
}

// refuse is the result of a line that leaves the question open.
func (r *room) refuse(pattern string, args ...any) (bool, error) {
	r.tell(text.Say(pattern, args...).Colored(text.Red))
	return false, nil
}
