package command

import (
	"errors"
	"slices"
	"strings"
	"time"

	"bastion/security/permission"
	"bastion/security/store"
	"bastion/world/text"
)

// This file keeps staff within their own rights. Every change of rights, and
// every takeover of an account, names the nodes that it touches, and the sender
// must hold each of them fully: with all below it, and for good.

// everyNode is the node above all others, which is what an operator holds.
const everyNode = "*"

// beyondRightsError refuses a change that touches more than the sender holds.
type beyondRightsError struct {
	node   string
	reason text.Component
}

func (e *beyondRightsError) Error() string { return e.Said().String() }

func (e *beyondRightsError) Said() text.Component {
	return plain("that touches %s, which you do not hold in full and for good: %s", e.node, e.reason)
}

// edit makes a change on a worker, with no other between its checks and its writes.
func (c *call) edit(change func() error) error {
	return c.offTick(func() error {
		c.d.editing.Lock()
		defer c.d.editing.Unlock()
		if !c.Can(c.line.Permission) {
			return text.Errorf("you no longer have permission to use that command")
		}
		return change()
	})
}

// lineage returns a subject and all the groups that it inherits from, apart
// from the default group.
func (c *call) lineage(subjects ...permission.Subject) []store.Holder {
	var holders []store.Holder
	for i := 0; i < len(subjects); i++ {
		h, ok := c.Permissions.Describe(subjects[i])
		if !ok {
			continue
		}
		holders = append(holders, h)
		for _, m := range h.Parents {
			if parent := permission.Group(m.Group); !slices.Contains(subjects, parent) {
				subjects = append(subjects, parent)
			}
		}
	}
	return holders
}

// nodesOf lists what a subject is granted, and perhaps denied, inheritance included.
func (c *call) nodesOf(subject permission.Subject, denials bool) []string {
	var nodes []string
	for _, h := range c.lineage(subject) {
		if h.Operator {
			nodes = append(nodes, everyNode)
		}
		for _, g := range h.Grants {
			if g.Allow && g.Node != permission.TwoFactorRequired || !g.Allow && denials {
				nodes = append(nodes, g.Node)
			}
		}
	}
	return nodes
}

// stakesIn lists what is granted to a subject and to all staff who inherit from
// it. Without these nodes, a sender could deny a superior what they share.
func (c *call) stakesIn(subject permission.Subject) []string {
	nodes := c.nodesOf(subject, false)
	if !subject.IsGroup {
		return nodes
	}
	for _, name := range c.Permissions.Staff() {
		groups := c.lineage(permission.User(name), permission.Group(permission.DefaultGroup))
		if slices.ContainsFunc(groups, func(h store.Holder) bool { return h.Subject == subject }) {
			nodes = append(nodes, c.nodesOf(permission.User(name), false)...)
		}
	}
	return nodes
}

// mustHold refuses unless the sender holds the nodes and everything below them,
// now and after each expiry that lies ahead.
func (c *call) mustHold(nodes ...string) error {
	if c.player == nil {
		return nil
	}
	own := c.lineage(permission.User(c.player.Name), permission.Group(permission.DefaultGroup))
	moments := []time.Time{c.Now()}
	var denied []string
	for _, h := range own {
		for _, g := range h.Grants {
			moments = append(moments, g.Expires)
			if !g.Allow && g.Node != permission.TwoFactorRequired {
				denied = append(denied, g.Node)
			}
		}
		for _, m := range h.Parents {
			moments = append(moments, m.Expires)
		}
	}
	moments = slices.DeleteFunc(moments, time.Time.IsZero)
	slices.SortFunc(moments, time.Time.Compare)
	nodes = slices.Compact(slices.Sorted(slices.Values(nodes)))

	for i, moment := range slices.CompactFunc(moments, time.Time.Equal) {
		then, err := permission.New(frozenHolders(own), func() time.Time { return moment })
		if err != nil {
			return err
		}
		if lacking := firstLacking(then, c.player.Name, nodes, denied); lacking != nil {
			if i > 0 {
				lacking.reason = plain("you lose it at %s", timestamp(moment))
			}
			return lacking
		}
	}
	return nil
}

// firstLacking tries each node, and the denied ones below it: nothing else can
// make a hole in it.
func firstLacking(s *permission.Service, name string, nodes, denied []string) *beyondRightsError {
	for _, node := range nodes {
		if node == permission.TwoFactorRequired { // Being bound by it gives no say over it.
			node = twoFactorAuthority
		}
		for _, part := range append([]string{node}, denied...) {
			if node != everyNode && part != node && !strings.HasPrefix(part, node+".") {
				continue
			}
			if decision := s.Explain(name, part); !decision.Allowed {
				return &beyondRightsError{node: node, reason: text.Plain(decision.Reason())}
			}
		}
	}
	return nil
}

// frozenHolders lets a permission.Service answer for another moment, so that
// the rules of inheritance exist only once.
type frozenHolders []store.Holder

func (f frozenHolders) Holders() ([]store.Holder, error) { return f, nil }

func (frozenHolders) WriteHolders([]store.Holder, []store.Subject) error {
	return errors.ErrUnsupported
}

func timestamp(t time.Time) string { return t.UTC().Format("2006-01-02 15:04:05 MST") }
