// Package chat judges what players type, and how they come and go.
package chat

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"time"

	"bastion/anticheat"
)

// A Line is one line of chat, or a command without its slash.
type Line struct {
	Text    string
	Command bool
	At      time.Time
	// Tick is the client's own count, which a burst after lag does not compress.
	Tick int64
}

// Outcome is what to do with a line or an arrival.
type Outcome uint8

// The outcomes.
const (
	Allow Outcome = iota
	// Withhold drops the line.
	Withhold
	Kick
)

// A Verdict has at most one message for the player. Messages may hold colour codes such as &c.
type Verdict struct {
	Outcome Outcome
	Message string
	// Captcha is set if Message asks for it.
	Captcha string
	// ToOthers is for everybody else.
	ToOthers string
}

// A Talker is what the spam check knows of one player. The zero Talker is ready, and it may be kept between stays.
type Talker struct {
	Name string

	joined, moved, warned time.Time
	// quit is zero unless the player ended their last stay themselves.
	quit time.Time

	lastLine       Line // Its text is not kept, as a command may hold a password.
	lastChat       said
	repeats, haste int

	relogs      int
	relogWarned time.Time

	// captcha is the code that the player owes, for the text in suspect.
	captcha, suspect, reason string
	wrongAnswers             int
}

// A Room is what the spam check knows of the whole server.
type Room struct {
	Rand *rand.Rand

	last, punished said
	echoes         int
}

// Moved notes an accepted move.
func (t *Talker) Moved(now time.Time) { t.moved = now }

// Quit notes that the player left of their own accord.
func (t *Talker) Quit(now time.Time) { t.quit = now }

// Join judges how soon a player is back, and repeats a question that they still owe.
func (room *Room) Join(r *anticheat.Record, t *Talker, now time.Time) Verdict {
	quit := t.quit
	t.joined, t.moved, t.quit, t.lastLine = now, time.Time{}, time.Time{}, Line{}
	o := &r.Settings().Chat.NoPwnage
	if !r.On(anticheat.NoPwnage) {
		return Verdict{}
	}
	if t.owesAnswer(o) {
		return t.ask(o)
	}
	if !o.Relog.Active || !within(quit, now, o.Relog.Time) {
		return Verdict{}
	}
	if !within(t.relogWarned, now, o.Relog.Timeout) {
		t.relogs = 0
	}
	if t.relogs < o.Relog.Warnings {
		t.relogs, t.relogWarned = t.relogs+1, now
		return Verdict{Message: o.Messages.WarnRelog}
	}
	t.suspect, t.reason = "", "relog"
	return room.challenge(r, t, now)
}

// Answer takes a line that solves the player's captcha. It comes before any limit on typing, which must not stand in the way out.
func (t *Talker) Answer(r *anticheat.Record, line Line) (v Verdict, solved bool) {
	o := &r.Settings().Chat.NoPwnage
	if !t.owesAnswer(o) || !strings.EqualFold(strings.TrimSpace(line.Text), t.captcha) {
		return Verdict{}, false
	}
	*t = Talker{Name: t.Name, moved: t.moved}
	return Verdict{Outcome: Withhold, Message: o.Messages.CaptchaSuccess}, true
}

// Judge scores a line that the limit on typing has let through.
func (room *Room) Judge(r *anticheat.Record, t *Talker, line Line) Verdict {
	if !r.On(anticheat.NoPwnage) {
		return Verdict{}
	}
	o := &r.Settings().Chat.NoPwnage
	if t.owesAnswer(o) {
		if !line.Command { // A mod may send commands without the player's knowing.
			t.wrongAnswers++
		}
		if t.wrongAnswers <= o.Captcha.Tries {
			return t.ask(o)
		}
		t.wrongAnswers = 0
		if v := room.punish(r, t, t.reason+", and no answer to the captcha", line.At); v.Outcome == Kick {
			return v
		}
		return t.ask(o)
	}

	score, warned := room.score(o, t, line), within(t.warned, line.At, o.WarnTimeout)
	if warned {
		score.add("warned", warnedWeight)
	}
	switch {
	case o.WarnPlayers && !warned && score.total >= o.WarnLevel:
		t.warned = line.At
		return Verdict{Message: o.Messages.WarnPlayer}
	case score.total < o.BanLevel:
		return Verdict{}
	}
	t.suspect, t.reason = "", fmt.Sprintf("score %d (%s)", score.total, strings.Join(score.shares, ", "))
	if !line.Command {
		t.suspect = line.Text
	}
	return room.challenge(r, t, line.At)
}

func (t *Talker) owesAnswer(o *anticheat.NoPwnageOptions) bool {
	return t.captcha != "" && o.Captcha.Active
}

// challenge gives a suspect the last chance, if the owner grants one.
func (room *Room) challenge(r *anticheat.Record, t *Talker, now time.Time) Verdict {
	o := &r.Settings().Chat.NoPwnage
	if !o.Captcha.Active {
		return room.punish(r, t, t.reason, now)
	}
	characters, code := []rune(o.Captcha.Characters), make([]rune, o.Captcha.Length)
	for i := range code {
		code[i] = characters[room.Rand.IntN(len(characters))]
	}
	t.captcha, t.wrongAnswers = string(code), 0
	return t.ask(o)
}

func (t *Talker) ask(o *anticheat.NoPwnageOptions) Verdict {
	return Verdict{Outcome: Withhold, Message: t.fill(o.Messages.CaptchaQuestion), Captcha: t.captcha}
}

func (room *Room) punish(r *anticheat.Record, t *Talker, reason string, now time.Time) (v Verdict) {
	o := &r.Settings().Chat.NoPwnage
	if t.suspect != "" {
		room.punished = said{t.suspect, t.Name, now}
	}
	if r.Fail(anticheat.NoPwnage, 0, anticheat.Facts{Text: t.suspect, Reason: reason}) {
		v = Verdict{Outcome: Kick, Message: o.Messages.Kick}
	}
	if o.WarnOthers {
		v.ToOthers = anticheat.Expand(o.Messages.WarnOthers, func(name string) (string, bool) { return t.Name, name == "player" })
	}
	return v
}

func (t *Talker) fill(template string) string {
	return anticheat.Expand(template, func(name string) (string, bool) { return t.captcha, name == "captcha" })
}

// within reports whether then is less than so many milliseconds before now. The zero time never is.
func within(then, now time.Time, milliseconds int) bool {
	return !then.IsZero() && now.Sub(then).Abs() < time.Duration(milliseconds)*time.Millisecond
}
