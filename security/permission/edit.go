package permission

import (
	"maps"
	"slices"
	"time"

	"bastion/security/auth"
	"bastion/security/store"
	"bastion/world/text"
)

// Limits that keep a check cheap.
const (
	maxGroups  = 256
	maxGrants  = 1024 // For one user or group.
	maxParents = 32   // For one user or group.
)

// Refusals of an edit, to be tested with errors.Is. Like every error of an
// edit but the store's own, their text is fit to show to whoever asked.
var (
	ErrNoGroup      = text.Errorf("there is no such group")
	ErrGroupExists  = text.Errorf("that group already exists")
	ErrDefaultGroup = text.Errorf("everybody is always in the default group")
	ErrCycle        = text.Errorf("a group cannot inherit from itself, directly or through others")
	ErrNotSet       = text.Errorf("that node is not set there")
	ErrNotMember    = text.Errorf("not a direct member of that group")
)

// SetOp makes a player an operator, or no longer one.
func (s *Service) SetOp(name string, operator bool) error {
	return s.edit(User(name), func(_ *snapshot, h *store.Holder) error {
		h.Operator = operator
		return nil
	})
}

// Forget takes away all that a player was given, as is due when the name
// becomes free for anybody to register.
func (s *Service) Forget(name string) error {
	return s.edit(User(name), func(_ *snapshot, h *store.Holder) error {
		*h = store.Holder{Subject: h.Subject}
		return nil
	})
}

// SetNode grants or denies a node, in place of the subject's earlier grant on
// it. A zero expires means for good.
func (s *Service) SetNode(subject Subject, node string, allow bool, expires time.Time) error {
	node, err := ParseNode(node)
	if err != nil {
		return err
	}
	return s.edit(subject, func(_ *snapshot, h *store.Holder) error {
		if h.Grants = slices.DeleteFunc(h.Grants, onNode(node)); len(h.Grants) >= maxGrants {
			return text.Errorf("a user or group holds at most %d nodes", maxGrants)
		}
		h.Grants = append(h.Grants, store.Grant{Node: node, Allow: allow, Expires: expires.Round(0)})
		return nil
	})
}

// UnsetNode removes the subject's own grant or denial of a node.
func (s *Service) UnsetNode(subject Subject, node string) error {
	node, err := ParseNode(node)
	if err != nil {
		return err
	}
	return s.edit(subject, func(_ *snapshot, h *store.Holder) error {
		if !slices.ContainsFunc(h.Grants, onNode(node)) {
			return ErrNotSet
		}
		h.Grants = slices.DeleteFunc(h.Grants, onNode(node))
		return nil
	})
}

func onNode(node string) func(store.Grant) bool {
	return func(g store.Grant) bool { return g.Node == node }
}

// AddParent puts a user in a group, or makes a group inherit from another. A
// zero expires means for good; doing it again replaces the expiry.
func (s *Service) AddParent(subject Subject, group string, expires time.Time) error {
	parent := Group(group)
	return s.edit(subject, func(snap *snapshot, h *store.Holder) error {
		if _, ok := snap.holders[parent]; !ok {
			return noGroup(group)
		}
		if parent.Name == DefaultGroup {
			return ErrDefaultGroup
		}
		ancestors := map[Subject]bool{}
		snap.lineage(parent, ancestors)
		if ancestors[keyOf(subject)] {
			return ErrCycle
		}
		if h.Parents = slices.DeleteFunc(h.Parents, inGroup(group)); len(h.Parents) >= maxParents {
			return text.Errorf("a user or group is in at most %d groups", maxParents)
		}
		h.Parents = append(h.Parents, store.Membership{Group: parent.Name, Expires: expires.Round(0)})
		return nil
	})
}

// RemoveParent undoes AddParent.
func (s *Service) RemoveParent(subject Subject, group string) error {
	if Group(group).Name == DefaultGroup {
		return ErrDefaultGroup
	}
	return s.edit(subject, func(_ *snapshot, h *store.Holder) error {
		if !slices.ContainsFunc(h.Parents, inGroup(group)) {
			return ErrNotMember
		}
		h.Parents = slices.DeleteFunc(h.Parents, inGroup(group))
		return nil
	})
}

// CreateGroup makes an empty group.
func (s *Service) CreateGroup(name string) error {
	group := Group(name)
	if len(name) > maxGroupLength || !isWord(group.Name) {
		return text.Errorf("a group name is 1 to %d letters, digits, underscores or hyphens", maxGroupLength)
	}
	return s.exclusively(func(snap *snapshot) error {
		if _, ok := snap.holders[group]; ok {
			return ErrGroupExists
		}
		if len(s.Groups()) >= maxGroups {
			return text.Errorf("there can be at most %d groups", maxGroups)
		}
		return s.commit([]store.Holder{{Subject: group}})
	})
}

// DeleteGroup removes a group and every membership of it, so that a later
// group of the same name starts with no members.
func (s *Service) DeleteGroup(name string) error {
	group := Group(name)
	if group.Name == DefaultGroup {
		return ErrDefaultGroup
	}
	return s.exclusively(func(snap *snapshot) error {
		if _, ok := snap.holders[group]; !ok {
			return noGroup(name)
		}
		var changed []store.Holder
		for subject, h := range snap.holders {
			if subject != group && slices.ContainsFunc(h.Parents, inGroup(name)) {
				h, _ = snap.live(subject)
				h.Parents = slices.DeleteFunc(h.Parents, inGroup(name))
				changed = append(changed, h)
			}
		}
		return s.commit(changed, group)
	})
}

func noGroup(name string) error { return text.Errorf("%w: %.40q", ErrNoGroup, name) }

// edit lets change work on a copy of one holder, and commits it.
func (s *Service) edit(subject Subject, change func(*snapshot, *store.Holder) error) error {
	if !subject.IsGroup && !auth.ValidName(subject.Name) {
		return auth.ErrInvalidName
	}
	return s.exclusively(func(snap *snapshot) error {
		h, ok := snap.live(subject)
		if !ok {
			if subject.IsGroup {
				return noGroup(subject.Name)
			}
			h.Subject = subject
		}
		if err := change(snap, &h); err != nil {
			return err
		}
		return s.commit([]store.Holder{h})
	})
}

// commit writes to the store, and only then shows the change. A user who is
// left with nothing loses the record. It runs within exclusively.
func (s *Service) commit(changed []store.Holder, remove ...Subject) error {
	return s.commitWith(s.store.WriteHolders, changed, remove...)
}

func (s *Service) commitWith(write func([]store.Holder, []Subject) error, changed []store.Holder, remove ...Subject) error {
	all := maps.Clone(s.snapshot().holders)
	var put []store.Holder
	for _, h := range changed {
		if h.IsGroup || h.Operator || len(h.Grants)+len(h.Parents) > 0 {
			put = append(put, h)
			all[keyOf(h.Subject)] = h
		} else {
			remove = append(remove, h.Subject)
		}
	}
	for _, subject := range remove {
		delete(all, keyOf(subject))
	}
	if err := write(put, remove); err != nil {
		return err
	}
	s.publish(all)
	return nil
}
