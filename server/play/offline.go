package play

import (
	"errors"
	"fmt"
	"maps"

	"github.com/google/uuid"

	"bastion/entity/player"
	"bastion/world/inventory"
	"bastion/world/nbt"
	"bastion/world/upgrade"
)

// maxReads bounds the player files that are being read for /invsee.
const maxReads = 32

var errTooManyReads = errors.New("too many inventories are being read; try again in a moment")

// subject is an inventory that staff have asked to see. While it lasts it is the
// only copy of its owner's items, whether the owner is away, comes or goes.
type subject struct {
	owner player.Profile
	// inventory is nil until the file has been read or the owner has entered.
	inventory *inventory.Player
	// save returns the owner's whole file, with the inventory as it is now.
	save    func() nbt.Compound
	reading bool
	failure error
	// edited says that staff have changed the inventory since it was last staged.
	edited  bool
	viewers sessionSet
}

// subjects are the inventories under inspection, by their owners' ids.
type subjects map[uuid.UUID]*subject

// subjectFor finds an inventory, or begins to read it.
func (g *Game) subjectFor(owner player.Profile) (*subject, error) {
	if g.beingErased(owner.Name, owner.UUID) {
		return nil, fmt.Errorf("%s's data is being erased", owner.Name)
	}
	if sub := g.subjects[owner.UUID]; sub != nil {
		return sub, nil
	}
	reads := 0
	for _, sub := range g.subjects {
		if sub.reading {
			reads++
		}
	}
	if reads >= maxReads {
		return nil, errTooManyReads
	}
	sub := &subject{owner: owner}
	g.subjects[owner.UUID] = sub
	if p := g.playing(owner.UUID); p != nil {
		sub.inventory, sub.save = p.Inventory, p.Save
	} else {
		sub.reading = true
		go g.read(sub)
	}
	return sub, nil
}

// playing returns the player with that id if they are in the world, or nil.
func (g *Game) playing(id uuid.UUID) *player.Player {
	if s := g.claims[id]; s != nil {
		return s.player
	}
	return nil
}

// read runs off the tick.
func (g *Game) read(sub *subject) {
	saved, inv, err := g.readFile(sub.owner.UUID)
	switch name := sub.owner.Name; {
	case err != nil:
		g.env.Log.Error("cannot read a player's file", "name", name, "cause", err)
		err = fmt.Errorf("%s's file is damaged or cannot be read; the log has the cause", name)
	case saved == nil:
		err = fmt.Errorf("%s has never played here", name)
	}
	g.env.Post(func() {
		sub.reading = false
		switch {
		case sub.inventory != nil: // The owner has entered meanwhile, so what was read may be out of date.
		case err != nil:
			sub.failure = err
		default:
			sub.inventory, sub.save = inv, func() nbt.Compound { return withItems(saved, inv) }
		}
	})
}

// readFile turns a panic into an error, so that one file cannot end the server.
func (g *Game) readFile(id uuid.UUID) (saved nbt.Compound, inv *inventory.Player, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	saved, err = g.env.World.LoadPlayer(id)
	saved, inv = upgrade.Player(saved), inventory.NewPlayer()
	inv.Load(saved)
	inv.Books = g.sim.Books
	return saved, inv, err
}

// withItems returns a player's file with other items, and all else as it was.
func withItems(file nbt.Compound, inv *inventory.Player) nbt.Compound {
	saved := maps.Clone(file)
	inv.Save(saved)
	delete(saved, "SelectedItemSlot")
	if selected, ok := file["SelectedItemSlot"]; ok {
		saved["SelectedItemSlot"] = selected
	}
	return saved
}

// handOver gives a player who is entering the inventory that staff have open, in
// place of the one from their file.
func (all subjects) handOver(p *player.Player) {
	sub := all[p.UUID]
	if sub == nil {
		return
	}
	if sub.inventory != nil {
		p.Inventory = sub.inventory
	}
	sub.inventory, sub.save = p.Inventory, p.Save
}

// stageSubjects puts edited inventories in the checkpoint that holds their editors.
func (g *Game) stageSubjects() {
	for _, sub := range g.subjects {
		g.stageSubject(sub)
	}
}

func (g *Game) stageSubject(sub *subject) {
	if sub.edited {
		g.env.World.StagePlayer(sub.owner.UUID, sub.save())
		sub.edited = false
	}
}

// releaseSubjects lets go of the inventories that nobody looks at any more.
func (g *Game) releaseSubjects() {
	for id, sub := range g.subjects {
		// An owner who is on the way in may have read their file before the last edit.
		awaited := sub.inventory != nil && g.claims[id] != nil && g.playing(id) == nil
		if len(sub.viewers) == 0 && !sub.reading && !awaited {
			g.stageSubject(sub)
			delete(g.subjects, id)
		}
	}
}
