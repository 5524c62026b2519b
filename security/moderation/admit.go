package moderation

import (
	"fmt"
	"net/netip"
	"slices"

	"bastion/security/auth"
	"bastion/security/store"
	"bastion/world/text"
)

// linksLookedUp is how many of a player's latest addresses one admission may
// look up in the network tables.
const linksLookedUp = 50

// Step is one rule that was looked at, in words.
type Step struct{ Rule, Outcome string }

// Verdict is the answer to a connection.
type Verdict struct {
	Refused bool
	// Message tells a refused player why, and until when.
	Message text.Component
	Steps   []Step
	// Exempted says that only the name's whitelisting or rank let the connection in.
	// Anybody can claim a name, so it deserves fewer guesses at the password.
	Exempted bool
}

func (v *Verdict) step(rule, format string, args ...any) {
	v.Steps = append(v.Steps, Step{Rule: rule, Outcome: fmt.Sprintf(format, args...)})
}

// Admit decides whether a name may connect from an address. It writes
// nothing, so it is safe on a name that is only claimed.
func (s *Service) Admit(name string, from netip.Addr) (Verdict, error) {
	return read(s, func(v view) (Verdict, error) {
		r := v.named(name)
		if r.Joins > 0 {
			s.attempts.recognise(name)
		}
		verdict := v.decide(s.visitor(v, r, from))
		if v.opts.Debug {
			if verdict.Refused {
				s.deps.Log.Info("debug mode: would refuse", "name", name, "address", auth.Canonical(from), "cause", verdict.Message.String())
				verdict.step("debug mode", "not enforced: admitted")
			}
			verdict = Verdict{Steps: verdict.Steps}
		}
		return verdict, nil
	})
}

// visitor is a player at an address.
type visitor struct {
	record
	from  netip.Addr
	place Place
	// exempt says that the player skips the rules on addresses and networks.
	exempt   bool
	operator bool
	// networkOf looks an address up in today's tables.
	networkOf func(netip.Addr) uint32
}

func (s *Service) visitor(v view, r record, from netip.Addr) visitor {
	return visitor{
		record: r, from: auth.Canonical(from), place: v.place(from, s.networkOf(from)), networkOf: s.networkOf,
		exempt:   v.status(r) == Whitelisted || s.holdsWhitelistedPermissions(r.Name, v.opts),
		operator: s.deps.Permissions != nil && s.deps.Permissions.IsOp(r.Name),
	}
}

func (v view) decide(who visitor) (verdict Verdict) {
	mark := inForce(who.stored, v.now)
	rule := "player " + who.Name
	if who.Master != 0 {
		rule += " (alt of " + v.db.Player(who.Master).Name + ")"
	}
	switch {
	case mark.Status == Banned:
		verdict.step(rule, "%s: refused", describe(mark))
		verdict.Refused, verdict.Message = true, banNotice(mark)
	case who.exempt:
		var otherwise Verdict
		refusal := v.judgePlace(who, &otherwise)
		verdict.Exempted = !refusal.Empty() || otherwise.Exempted
		if mark.Status == Whitelisted {
			verdict.step(rule, "%s: admitted", describe(mark))
		} else {
			verdict.step(rule, "holds the whitelisted permissions: admitted")
		}
	default:
		verdict.step(rule, "%s", describe(mark))
		verdict.Message = v.judgePlace(who, &verdict)
		verdict.Refused = !verdict.Message.Empty()
		if cause := v.needsVerifying(who); cause != "" && !verdict.Refused {
			verdict.step("verification", "a new account, and %s: joins unverified", cause)
		}
	}
	return verdict
}

// judgePlace applies the rules on addresses and networks, and returns the
// message of a refusal, if any. Every block comes before any suspicion, or a
// ban would open its player's address on a blocked network.
func (v view) judgePlace(who visitor, verdict *Verdict) (refusal text.Component) {
	p := who.place
	address, network := "address "+p.Source, "network "+networkTarget(p.ASN).Key
	switch p.Address.Status {
	case Trusted:
		verdict.step(address, "%s: admitted", describe(p.Address))
		return text.Component{}
	case Blocked:
		verdict.step(address, "%s: refused", describe(p.Address))
		return addressNotice(p.Address)
	}
	verdict.step(address, "%s", describe(p.Address))
	switch {
	case p.Range != nil:
		verdict.step("range "+p.Range.Subject, "%s: refused", describe(p.Range.Mark))
		return addressNotice(p.Range.Mark)
	case p.Network.Status == Blocked:
		verdict.step(network, "%s: refused", describe(p.Network))
		return networkNotice(p.Network)
	case p.ASN == 0:
		verdict.step("network", "none known")
	default:
		verdict.step(network, "%s", describe(p.Network))
	}
	switch {
	case p.clean():
		verdict.step("statuses", "no block or suspicion on the address or network: admitted")
	case !who.Known:
		verdict.step("suspicion", "the account has never joined: admitted")
	case v.hasUsed(who):
		verdict.step("suspicion", "the account has joined from this address or network before: admitted")
	case who.operator: // Or a moderator could lock one out.
		verdict.step("suspicion", "the account has never joined from this address or network, but is an operator: admitted")
		verdict.Exempted = true
	default:
		verdict.step("suspicion", "the account has never joined from this address or network: refused")
		return text.Say("This account cannot join from this network. Connect from where you usually play, or ask the staff.")
	}
	return text.Component{}
}

// hasUsed reports whether the name's present holder has joined from the place.
func (v view) hasUsed(who visitor) bool {
	if link := v.db.Link(who.ID, auth.SourceOf(who.from)); link.Joins > 0 && link.Releases == who.Releases {
		return true
	}
	if who.place.ASN == 0 {
		return false
	}
	if visit := v.db.Visit(who.ID, who.place.ASN); visit.Joins > 0 && visit.Releases == who.Releases {
		return true
	}
	// A join leaves no visit if the tables of its day lacked the address.
	return slices.ContainsFunc(v.db.LinksOf(who.ID, linksLookedUp), func(link store.Link) bool {
		return link.Releases == who.Releases && who.networkOf(link.Last.Address) == who.place.ASN
	})
}

// needsVerifying says why a join would make an account unverified, or "".
func (v view) needsVerifying(who visitor) (cause string) {
	switch status := v.status(who.record); {
	case who.Known, who.exempt, status == Banned, status == Unverified:
		return ""
	case !who.from.IsValid():
		return "its address is unknown"
	case who.place.Address.Status == Suspicious:
		return "its address is suspicious"
	case who.place.Network.Status == Suspicious && who.place.Address.Status != Trusted:
		return "its network is suspicious"
	case v.universalVerification():
		return "universal verification is on"
	}
	return ""
}

// describe puts a mark into words for staff.
func describe(m Mark) string {
	if m.Status == Default {
		return m.Status.String()
	}
	words := fmt.Sprintf("%s by %s %s", m.Status, m.By, FormatEnd(m.Until))
	if m.Reason != "" {
		words += " (" + m.Reason + ")"
	}
	return words
}

func banNotice(m Mark) text.Component { return notice("You are banned from this server %s.", m) }

func addressNotice(m Mark) text.Component {
	return notice("Your address is blocked from this server %s.", m)
}

func networkNotice(m Mark) text.Component {
	return notice("Your network is blocked from this server %s.", m)
}
