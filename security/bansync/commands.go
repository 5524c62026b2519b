package bansync

import (
	"encoding/base64"
	"fmt"
	"net/netip"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"bastion/security/antibot/reputation"
	"bastion/security/auth"
	"bastion/security/moderation"
)

// The properties that Bastion adds. MaxBans relays them, and takes no notice of them.
const (
	// keyMade is Order.At, in microseconds.
	keyMade = "made"
	// keyUnicode is the reason or string in Base64, when Latin-1 cannot hold it.
	keyUnicode = "utf8"
	// keySummary marks a line of history that only restates the frame before it.
	keySummary = "summary"
)

const (
	maxText = 1024
	// lastYear is where an expiry counts as never. Scripts send the largest number that they have.
	lastYear = 2200
)

// A verb pairs a command with an action of moderation.
type verb struct {
	command, action string
	// subject is the property that names it: name, ip or start.
	subject string
	// temporary commands have an expiry.
	temporary bool
	// flag is a property that is there for this action, and not for the command's other one.
	flag string
	// done describes the action to staff. Those with none are not announced.
	done string
}

// verbs lists a flagged action before its opposite.
func verbs() []verb {
	return []verb{
		{command: "ban", action: moderation.ActionBan, subject: "name", done: "banned"},
		{command: "tempban", action: moderation.ActionBan, subject: "name", temporary: true, done: "banned"},
		{command: "unban", action: moderation.ActionUnban, subject: "name", done: "unbanned"},
		{command: "mute", action: moderation.ActionMute, subject: "name", done: "muted"},
		{command: "tempmute", action: moderation.ActionMute, subject: "name", temporary: true, done: "muted"},
		{command: "unmute", action: moderation.ActionUnmute, subject: "name", done: "unmuted"},
		{command: "warn", action: moderation.ActionWarn, subject: "name", done: "warned"},
		{command: "unwarn", action: moderation.ActionUnwarn, subject: "name", done: "took back a warning of"},
		{command: "clearwarnings", action: moderation.ActionClearWarnings, subject: "name", done: "cleared the warnings of"},
		{command: "ipban", action: moderation.ActionBlock, subject: "ip", done: "blocked"},
		{command: "tempipban", action: moderation.ActionBlock, subject: "ip", temporary: true, done: "blocked"},
		{command: "unbanip", action: moderation.ActionUnblock, subject: "ip", done: "unblocked"},
		{command: "rangeban", action: moderation.ActionRangeBan, subject: "start", done: "banned the range"},
		// Bastion's own, since MaxBans would keep a rangeban with an expiry for ever.
		{command: "temprangeban", action: moderation.ActionRangeBan, subject: "start", temporary: true, done: "banned the range"},
		{command: "unrangeban", action: moderation.ActionUnrangeBan, subject: "start", done: "unbanned the range"},
		{command: "kick", action: moderation.ActionKick, subject: "name"},
		{command: "kickip", action: moderation.ActionKick, subject: "ip"},
		{command: "whitelist", action: moderation.ActionWhitelist, subject: "name", flag: "white"},
		{command: "whitelist", action: moderation.ActionUnwhitelist, subject: "name"},
		{command: "setimmunity", action: moderation.ActionImmunityOn, subject: "name", flag: "immune"},
		{command: "setimmunity", action: moderation.ActionImmunityOff, subject: "name"},
		{command: "setip", action: moderation.ActionSeen, subject: "name"},
		{command: "setname", action: moderation.ActionSpell, subject: "name"},
		{command: "addhistory", action: moderation.ActionNote, subject: "name"},
	}
}

// fleeting reports whether a frame is about the moment, and not worth keeping for later.
func (f frame) fleeting() bool {
	return slices.Contains([]string{"kick", "kickip", "announce", "msg", "setip", "setname", "dnsbl"}, f.command)
}

// framesOf returns an order's frame and, as MaxBans has them, its line of history and its announcement.
func framesOf(o moderation.Order) []frame {
	subject := "start"
	if o.Name != "" {
		subject = "name"
	} else if o.Address.IsValid() {
		subject = "ip"
	}
	all := verbs()
	i := slices.IndexFunc(all, func(v verb) bool {
		return v.action == o.Action && v.subject == subject && v.temporary != o.Until.IsZero()
	})
	if i < 0 {
		return nil
	}
	v, banner := all[i], o.By
	if banner == "" || strings.HasPrefix(banner, "(") { // The console, or the server itself.
		banner = "Console"
	}
	frames := []frame{v.frame(o, banner)}
	if v.done == "" || o.Discreet {
		return frames
	}
	line := banner + " " + v.done + " " + o.Subject()
	if v.temporary {
		line += " " + moderation.FormatEnd(o.Until)
	}
	if o.Reason != "" {
		line += ": " + o.Reason
	}
	if o.Name != "" {
		frames = append(frames, newFrame("addhistory", "name", o.Name, "banner", banner, "string", line, keySummary, ""))
	}
	return append(frames, announcement(line, true))
}

func (v verb) frame(o moderation.Order, banner string) frame {
	f := newFrame(v.command)
	if o.Name != "" {
		f = f.with("name", o.Name)
	}
	if o.Address.IsValid() {
		f = f.with("ip", o.Address.String())
	}
	if v.subject == "start" {
		f = f.with("start", o.Range.First.String()).with("end", o.Range.Last.String()).with("created", millis(o.At))
	}
	if v.action == moderation.ActionSeen || v.action == moderation.ActionSpell {
		return f
	}
	f = f.withText("reason", o.Reason).with("banner", banner)
	if v.temporary {
		f = f.with("expires", millis(o.Until))
	}
	if v.flag != "" {
		f = f.with(v.flag, "")
	}
	return f.with(keyMade, strconv.FormatInt(o.At.UnixMicro(), 10))
}

func announcement(line string, silent bool) frame {
	f := newFrame("announce").withText("string", line)
	if silent {
		f = f.with("silent", "true")
	}
	return f
}

// orderOf reads a frame that changes moderation's records.
func orderOf(f frame) (o moderation.Order, err error) {
	// MaxBans sends the lifting of a range as a rangeban with nothing but its bounds.
	if f.command == "rangeban" && !f.has("reason") && !f.has("banner") && !f.has("created") {
		f.command = "unrangeban"
	}
	all := verbs()
	i := slices.IndexFunc(all, func(v verb) bool { return v.command == f.command && (v.flag == "" || f.has(v.flag)) })
	if i < 0 {
		return o, fmt.Errorf("%.40q is no command", f.command)
	}
	v := all[i]
	if f.get(v.subject) == "" {
		return o, fmt.Errorf("-%s is missing", v.subject)
	}
	o = moderation.Order{Action: v.action, By: plainText(f.get("banner")), Reason: f.text("reason")}
	switch v.subject {
	case "name":
		o.Name = f.get("name")
	case "start":
		o.Range, err = moderation.ParseRange(f.get("start") + "-" + f.get("end"))
	}
	if v.subject == "ip" || v.action == moderation.ActionSeen {
		o.Address, err = moderation.ParseAddress(f.get("ip"))
	}
	if v.action == moderation.ActionNote {
		o.Reason = f.text("string")
	}
	if err == nil && f.has(keyMade) {
		o.At, err = f.time(keyMade, time.UnixMicro)
	}
	if err == nil && v.temporary {
		o.Until, err = f.time("expires", time.UnixMilli)
	}
	return o, err
}

func findingFrame(found reputation.Finding) frame {
	status := "UNKNOWN"
	if found.Listed {
		status = "DENIED"
	} else if found.Known {
		status = "ALLOWED"
	}
	return newFrame("dnsbl", "ip", found.Address.String(), "status", status, "created", millis(found.At))
}

func findingOf(f frame) (found reputation.Finding, err error) {
	status := f.get("status")
	if found.Listed, found.Known = status == "DENIED", status == "DENIED" || status == "ALLOWED"; !found.Known && status != "UNKNOWN" {
		return found, fmt.Errorf("-status is %.40q: expected ALLOWED, DENIED or UNKNOWN", status)
	}
	if found.Address, err = netip.ParseAddr(f.get("ip")); err != nil {
		return found, fmt.Errorf("-ip is %.60q: expected an address", f.get("ip"))
	}
	found.Address = auth.Canonical(found.Address)
	found.At, err = f.time("created", time.UnixMilli)
	return found, err
}

func millis(t time.Time) string { return strconv.FormatInt(t.UnixMilli(), 10) }

// time reads a count since 1970. It returns the zero time for one after lastYear.
func (f frame) time(key string, unit func(int64) time.Time) (time.Time, error) {
	n, err := strconv.ParseInt(f.get(key), 10, 64)
	if err != nil || n < 0 {
		return time.Time{}, fmt.Errorf("-%s is %.40q: expected a time since 1970, as a number", key, f.get(key))
	}
	if t := unit(n).UTC(); t.Year() <= lastYear {
		return t, nil
	}
	return time.Time{}, nil
}

// withText sets the frame's one piece of prose.
func (f frame) withText(key, text string) frame {
	text = plainText(text)
	if f = f.with(key, text); fromLatin1(toLatin1(text)) != text {
		f = f.with(keyUnicode, base64.StdEncoding.EncodeToString([]byte(text)))
	}
	return f
}

// text reads what withText wrote, or what anybody else did.
func (f frame) text(key string) string {
	full, err := base64.StdEncoding.DecodeString(f.get(keyUnicode))
	if err == nil && fromLatin1(toLatin1(string(full))) == f.get(key) {
		return plainText(string(full))
	}
	return plainText(f.get(key))
}

var colourCode = regexp.MustCompile(`(?i)§[0-9a-fk-orx]?`)

// plainText drops colours and control characters but the line feed, and cuts text to maxText.
func plainText(text string) string {
	runes := []rune(colourCode.ReplaceAllString(text, ""))
	runes = runes[:min(len(runes), maxText)]
	for i, r := range runes {
		if r != '\n' && (unicode.IsControl(r) || unicode.In(r, unicode.Zl, unicode.Zp, unicode.Bidi_Control)) {
			runes[i] = ' '
		}
	}
	return strings.TrimSpace(string(runes))
}
