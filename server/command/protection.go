package command

import (
	"errors"
	"net/netip"
	"slices"
	"strings"
	"time"

	"bastion/security/moderation"
	"bastion/security/store"
	"bastion/world/text"
)

// This file keeps staff from punishing their superiors and from pardoning
// themselves. Its checks wait on the store.

const immunityPermission = "bastion.admin.immunity"

// recentUse is how long an address counts as somebody's after they joined from it.
const recentUse = 30 * 24 * time.Hour

// protectedError refuses a sender who may use a command, but not on this target.
type protectedError struct{ said text.Component }

func (e protectedError) Error() string { return e.said.String() }

func (e protectedError) Said() text.Component { return e.said }

func protected(format string, args ...any) error { return protectedError{plain(format, args...)} }

// unbound reports whether nobody is above the sender.
func (c *call) unbound() bool { return c.byOwner() || c.Permissions.IsOp(c.name()) }

// mustNotBeAbove refuses an operator, and whoever holds an admin's right that the sender lacks.
func (c *call) mustNotBeAbove(name string) error {
	if c.unbound() || !c.Permissions.IsStaff(name) {
		return nil
	}
	if c.Permissions.IsOp(name) {
		return protected("that would affect %s, who is an operator; only an operator or the console may do it", name)
	}
	for _, node := range c.d.nodes() {
		ranks := strings.HasPrefix(node, "bastion.admin.") || node == "bastion.command.perm"
		if ranks && c.Permissions.Has(name, node) && !c.Can(node) {
			return protected("that would affect %s, who holds %s, which you do not", name, node)
		}
	}
	return nil
}

// linkedTo returns the accounts that share a status with name, itself included.
func (c *call) linkedTo(name string) ([]string, error) {
	names, err := c.Moderation.Alts(name)
	if _, unknown := errors.AsType[moderation.InputError](err); unknown || err == nil && len(names) == 0 {
		return []string{name}, nil
	}
	return names, err
}

// mustNotBeOwn refuses the sender's account and those linked to it.
func (c *call) mustNotBeOwn(name string) error {
	if c.unbound() {
		return nil
	}
	names, err := c.linkedTo(name)
	if slices.ContainsFunc(names, func(linked string) bool { return store.Key(linked) == store.Key(c.name()) }) {
		return protected("you cannot do that to your own account, or to one linked to it")
	}
	return err
}

// mayPunish looks at linked accounts too, since a ban spreads to them. The
// sender's own is refused because a short mute would replace a long one.
func (c *call) mayPunish(name string) error {
	names, err := c.linkedTo(name)
	if err != nil {
		return err
	}
	for _, linked := range names {
		if err := c.mustNotBeAbove(linked); err != nil {
			return err
		}
	}
	return c.mustNotBeOwn(name)
}

// mayLink keeps /master from passing on what only admins give or take: the
// whitelisted status, and the shelter of somebody's immunity.
func (c *call) mayLink(name string) error {
	if err := c.mayPunish(name); err != nil {
		return err
	}
	names, err := c.linkedTo(name)
	if err != nil {
		return err
	}
	for _, linked := range names {
		switch record, err := c.recordOf(linked); {
		case err != nil:
			return err
		case record.Immune && !c.Can(immunityPermission):
			return protected("linking %s, who is immune, needs %s", record.Name, immunityPermission)
		case record.Status == moderation.Whitelisted && !c.Can(exemptPermission):
			return protected("linking %s, who is whitelisted, needs %s", record.Name, exemptPermission)
		}
	}
	return nil
}

// mayShutOut refuses addresses from which a superior or an immune player last or lately
// joined. It looks at all staff, and at the bystanders that it is given. The
// error names nobody, as that could show who is online.
func (c *call) mayShutOut(covers func(netip.Addr) bool, bystanders []string) error {
	if c.unbound() {
		return nil
	}
	for _, name := range slices.Concat(c.Permissions.Staff(), bystanders) {
		record, err := c.recordOf(name)
		if err != nil {
			return err
		}
		shielded := c.mustNotBeAbove(name) != nil || record.Immune && !c.Can(immunityPermission)
		if !record.LastAddress.IsValid() || !shielded {
			continue
		}
		links, err := c.Moderation.Inspect(name)
		if err != nil {
			return err
		}
		used := func(l moderation.Link) bool { return c.Now().Sub(l.Last) < recentUse && covers(l.Address) }
		if covers(record.LastAddress) || slices.ContainsFunc(links, used) {
			return protected("that would also affect somebody who is immune or ranks above you")
		}
	}
	return nil
}
