package fleet

import (
	"slices"

	"bastion/security/moderation"
	"bastion/security/store"
)

// maxListed is how many names or places are looked at one by one. Beyond it, everything is.
const maxListed = 256

// work sums up notices, so that a burst of them costs one reading of each thing.
type work struct {
	// lost says that notices are being missed, and everything that some were.
	lost, everything           bool
	holders, whitelist, ranges bool
	places                     []store.Target
	erased                     []store.Change
	// These are names, as keys.
	accounts, players, reporters []string
}

func (w *work) add(c store.Change) {
	switch c.Kind {
	case store.Lost:
		w.lost = true
	case store.Resync:
		w.lost, w.everything = false, true
	case store.HoldersChanged:
		w.holders = true
	case store.WhitelistChanged:
		w.whitelist = true
	case store.AccountChanged:
		note(w, &w.accounts, store.Key(c.Name))
	case store.PlayerChanged:
		note(w, &w.players, store.Key(c.Name))
	case store.ReportAdded:
		note(w, &w.reporters, store.Key(c.Name))
	case store.MarkChanged: // A player's mark comes with a notice of each who shares it.
		if moderation.IsPlace(c.Target) {
			note(w, &w.places, c.Target)
		}
	case store.NameErased:
		note(w, &w.erased, c)
	case store.RangesChanged:
		w.ranges = true
	case store.SwitchChanged: // Switches are not cached.
	default: // From a newer server.
		w.everything = true
	}
}

// note adds an item to one of w's lists.
func note[T comparable](w *work, list *[]T, item T) {
	switch {
	case slices.Contains(*list, item):
	case len(*list) < maxListed:
		*list = append(*list, item)
	default:
		w.everything = true
	}
}

// gather adds the notices that are waiting, but not so many that a steady stream could put the work off.
func (w *work) gather(changes <-chan store.Change) {
	for range maxListed {
		select {
		case c, open := <-changes:
			if !open {
				return
			}
			w.add(c)
		default:
			return
		}
	}
}
