package play

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"bastion/entity/player"
	"bastion/server/protocol"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/nbt"
)

// Three players inspect each other, click at random, come and go. Every checkpoint must hold the same items.
func TestInspectionsConserveItems(t *testing.T) {
	r := newRig(t)
	r.join("Keeper").player.SetGameMode(player.Spectator) // Keeps what is thrown in a loaded chunk.
	random := rand.New(rand.NewPCG(5, 5))
	names, online := []string{"Ann", "Bob", "Cy"}, map[string]*guest{}
	kinds := []string{"egg", "egg[damage=1]", "dirt", "carved_pumpkin", "iron_boots", "shield"}
	for _, name := range names {
		online[name] = r.editor(name)
		for slot := 1; slot < inventory.Size; slot++ {
			if s := stack(t, kinds[random.IntN(len(kinds))], 1); random.IntN(4) > 0 {
				online[name].grant(slot, s.WithCount(1+random.IntN(s.MaxStack())))
			}
		}
	}
	r.checkpoint()
	want, edits := r.savedItems(names), 0
	for step := range 700 {
		name := names[random.IntN(len(names))]
		switch g, roll := online[name], random.IntN(100); {
		case g == nil:
			if roll < 15 {
				online[name] = r.arrive(name)
			}
		case roll < 4:
			g.quit()
			delete(online, name)
		case roll < 6:
			online[name] = r.arrive(name) // a second login
		case roll < 20:
			g.inspect(names[random.IntN(len(names))])
		case roll < 24:
			g.handle(protocol.CloseWindow{Window: g.window.lastID})
		case roll < 27:
			r.checkpoint()
			if got := r.savedItems(names); !maps.Equal(got, want) {
				t.Fatalf("step %d: saved %v, want %v", step, got, want)
			}
		default:
			g.clickAtRandom(random)
			if g.inspection != nil && g.inspection.subject.edited && r.playing(g.inspection.subject.owner.UUID) == nil {
				edits++
			}
		}
	}
	if r.checkpoint(); !maps.Equal(r.savedItems(names), want) || edits < 20 {
		t.Errorf("after %d offline edits: saved %v, want %v", edits, r.savedItems(names), want)
	}
}

// clickAtRandom may leave a drag unfinished, for others to click in between.
func (g *guest) clickAtRandom(random *rand.Rand) {
	for range 8 {
		mode := inventory.ClickMode(random.IntN(10) % 7)
		switch slot, button := random.IntN(92)-1, random.IntN(2); mode {
		case inventory.Swap:
			g.clickSlot(mode, slot, []int{random.IntN(9), 40}[button])
		case inventory.Drag:
			g.clickSlot(mode, inventory.Outside, 4*button+2)
			g.clickSlot(mode, inventory.Outside, 4*button)
			for range random.IntN(6) {
				g.clickSlot(mode, random.IntN(90), 4*button+1)
			}
			if random.IntN(2) == 0 {
				return
			}
			g.clickSlot(mode, inventory.Outside, 4*button+2)
		default:
			g.clickSlot(mode, slot, button)
		}
	}
}

func (r *rig) savedItems(names []string) map[string]int {
	var tags nbt.List
	simulated{r.env.World.Spawn().Pos.Block().Chunk(), 2}.eachOutside(simulated{}, func(pos geom.ChunkPos) {
		for _, dropped := range r.ground.SavedEntities(pos) {
			tags = append(tags, dropped.(nbt.Compound)["Item"])
		}
	})
	for _, name := range names {
		file := r.fileOf(name)
		worn := slices.Collect(maps.Values(file.Compound("equipment")))
		tags = slices.Concat(tags, file.List("Inventory"), file.List("bastion:overflow"), worn)
	}
	counts := map[string]int{}
	for _, tag := range tags {
		saved := tag.(nbt.Compound)
		counts[fmt.Sprint(saved["id"], saved["components"])] += int(saved.Int("count"))
	}
	return counts
}
