package play

import (
	"testing"

	"bastion/anticheat"
	"bastion/entity"
	"bastion/entity/player"
	"bastion/server/protocol"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/nbt"
)

// duellist is a guest who plays through the pipeline, in one of the two profiles.
type duellist struct {
	*guest
	strict bool
}

func inBothProfiles(t *testing.T, play func(r *rig, ann duellist)) {
	for name, strict := range map[string]bool{"library": false, "strict": true} {
		t.Run(name, func(t *testing.T) {
			r := sampledRig(t)
			r.env.World.Rules().Set("natural_health_regeneration", 0)
			ann := duellist{r.join("Ann"), strict}
			ann.idle(12)
			play(r, ann)
		})
	}
}

// do is one client tick and one server tick.
func (d duellist) do(messages ...protocol.Message) {
	if d.strict {
		messages = append(messages, protocol.TickEnd{})
	}
	for _, m := range messages {
		d.receive(m)
	}
	d.rig.tick()
}

func (d duellist) idle(ticks int) {
	for range ticks {
		d.do()
	}
}

// strike hits an entity with a look that follows the click, and waits for any penalty to pass.
func (d duellist) strike(id int32, at geom.Vec3, before ...protocol.Message) {
	look := protocol.Move{HasRotation: true, Rotation: geom.LookingAlong(at.Sub(d.player.Eyes())), OnGround: true}
	d.do(append(before, protocol.Attack{ID: id}, protocol.Swing{}, look)...)
	d.idle(holdGrace + 11)
}

// dummyAt puts a body of some kind to the south, level with the eyes, with its near side at a distance.
func (d duellist) dummyAt(kind string, distance float64) *dummy {
	target := &dummy{Inert: entity.Inert{Base: entity.NewBase(entity.TypeNamed(kind), geom.Vec3{})}}
	target.SetPos(d.player.Eyes().Add(geom.Vec3{0, -0.1, distance + target.Size.Width/2}))
	d.level().Add(target)
	d.idle(2)
	return target
}

func (d duellist) expectFailures(what string, want map[anticheat.Check]int) {
	d.rig.t.Helper()
	for c := anticheat.FightDirection; c <= anticheat.InstantEat; c++ {
		if got := d.record.Tally(c).Failures; got != want[c] {
			d.rig.t.Errorf("%s: %d failures of %v, want %d", what, got, c, want[c])
		}
	}
}

func (d duellist) expectReach(what string, reach float64, before func() []protocol.Message) {
	d.rig.t.Helper()
	for distance, want := range map[float64]int{reach - 0.01: 1, reach + 0.01: 0} {
		target := d.dummyAt("cow", distance)
		d.strike(target.ID, d.player.Eyes().Add(geom.Vec3{0, 0, 1}), before()...)
		if target.Remove(); target.hits != want {
			d.rig.t.Errorf("%s: %d hits from %.3f", what, target.hits, distance)
		}
	}
	d.expectFailures(what, nil)
}

func TestReachEndsAtTheLimit(t *testing.T) {
	inBothProfiles(t, func(r *rig, ann duellist) {
		plain := func() []protocol.Message { return nil }
		ann.expectReach("standing", 3, plain)
		ann.do(protocol.Input(0x20))
		ann.idle(8)
		ann.expectReach("crouching", 3, plain)
		ann.do(protocol.Input(0))
		ann.idle(8)
		ann.holdForFight("iron_spear", 1)
		ann.expectReach("on the swap from a spear", 4.625, func() []protocol.Message {
			ann.do(protocol.SelectSlot{Slot: 0})
			return []protocol.Message{protocol.SelectSlot{Slot: 1}}
		})
		ann.expectReach("after it", 3, plain)
		ann.player.SetGameMode(player.Creative)
		ann.expectReach("in creative", 5, plain)
		ann.player.SetGameMode(player.Survival)
		ann.idle(8)
		boat := ann.level().Spawn(nbt.Compound{"id": nbt.String("oak_boat"), "Pos": entity.Vec3Tag(ann.player.Pos())})
		boat.(player.Usable).Use(ann.player, inventory.MainHand, geom.Vec3{})
		if ann.idle(8); ann.steered() == nil {
			r.t.Fatal("not in the boat")
		}
		ann.expectReach("in a boat", 3, plain)
	})
}

func TestBabiesAndBigSlimesAreHitAtTheirEdge(t *testing.T) {
	inBothProfiles(t, func(r *rig, ann duellist) {
		for _, c := range []struct {
			tag           nbt.Compound
			width, height float64
		}{
			{nbt.Compound{"id": nbt.String("zombie"), "IsBaby": nbt.Byte(1)}, 0.49, 0.98},
			{nbt.Compound{"id": nbt.String("cow"), "Age": nbt.Int(-9999)}, 0.45, 0.7},
			{nbt.Compound{"id": nbt.String("slime"), "Size": nbt.Int(3)}, 2.08, 2.08},
		} {
			edge := ann.player.Eyes().Add(geom.Vec3{0, 0, 2.99})
			c.tag["NoAI"], c.tag["Pos"] = nbt.Byte(1), entity.Vec3Tag(edge.Add(geom.Vec3{0, 0.01 - c.height, c.width / 2}))
			victim := ann.level().Spawn(c.tag).(entity.Alive)
			health := victim.Life().Health()
			ann.idle(2)
			ann.do(protocol.Attack{ID: victim.Core().ID}, protocol.Swing{})
			if victim.Life().Health() == health {
				r.t.Errorf("%s was not hit", c.tag.String("id"))
			}
			victim.Core().Remove()
		}
		ann.expectFailures("at the edge", nil)
	})
}

// behind plays ticks in which each pong comes so many ticks late, while a target runs away east.
func (d duellist) behind(delay, ticks int, target *dummy) {
	var pongs [][]protocol.Message
	d.deaf = true
	for range ticks {
		var due []protocol.Message
		for _, p := range d.all("ping") {
			due = append(due, protocol.Pong{ID: p.Int32()})
		}
		d.rig.forget()
		if pongs, due = append(pongs, due), nil; len(pongs) > delay {
			due, pongs = pongs[0], pongs[1:]
		}
		target.SetPos(target.Pos().Add(geom.Vec3{0.28, 0, 0}))
		d.do(due...)
	}
}

func TestHitsAreJudgedWhereTheTargetWasSeen(t *testing.T) {
	for _, c := range []struct {
		name                    string
		delay, spike, age, hits int
		flags                   map[anticheat.Check]int
	}{
		{"at 500 ms", 10, 2000, 13, 1, nil},
		{"beyond the cap", 24, 2000, 27, 0, nil},
		{"with updates held back", 13, 100, 16, 0, nil},
		{"at a place long left", 1, 2000, 25, 0, map[anticheat.Check]int{anticheat.FightDirection: 1, anticheat.FightReach: 1}},
	} {
		inBothProfiles(t, func(r *rig, ann duellist) {
			r.cfg.Anticheat.Fight.Reach.MaxSpike = c.spike
			target := ann.dummyAt("zombie", 2.9)
			target.SetPos(target.Pos().Sub(geom.Vec3{0.28 * float64(40-c.age), 0, 0}))
			ann.behind(c.delay, 40, target)
			ann.do(protocol.Attack{ID: target.ID}, protocol.Swing{})
			for range holdGrace {
				ann.do(protocol.Pong{}) // It proves nothing, but that the client has not stalled.
			}
			if target.hits != c.hits {
				r.t.Errorf("%s: %d hits", c.name, target.hits)
			}
			ann.expectFailures(c.name, c.flags)
		})
	}
}

func TestAJabFindsWhatWasSeenAlongTheComingLook(t *testing.T) {
	r := newRig(t)
	r.cfg.Anticheat.Fight.Reach.MaxSpike = 2000
	ann := duellist{r.join("Ann"), true}
	ann.holdForFight("iron_spear", 1)
	ann.do(protocol.Move{HasRotation: true, Rotation: geom.Rotation{Yaw: 90}, OnGround: true})
	target := ann.dummyAt("zombie", 4)
	target.SetPos(target.Pos().Sub(geom.Vec3{0.28 * 27, 0, 0}))
	ann.behind(10, 40, target)
	ann.do(protocol.PlayerAction{Kind: protocol.Stab}, protocol.Swing{}, protocol.Move{HasRotation: true, OnGround: true})
	if target.hits != 1 {
		t.Errorf("%d hits", target.hits)
	}
}

func TestCheatingClicksAreStopped(t *testing.T) {
	inBothProfiles(t, func(r *rig, ann duellist) {
		target, failures := ann.dummyAt("cow", 2), map[anticheat.Check]int{}
		attack, swing := protocol.Attack{ID: target.ID}, protocol.Swing{}
		expect := func(what string, hits int) {
			r.t.Helper()
			if ann.idle(holdGrace + 11); target.hits+target.uses != hits {
				r.t.Errorf("%s: %d clicks landed", what, target.hits+target.uses)
			}
			ann.expectFailures(what, failures)
			target.hits, target.uses = 0, 0
		}
		ann.do(attack, swing, protocol.Interact{ID: target.ID})
		expect("honest", 2)

		ann.do(attack)
		failures[anticheat.FightNoSwing]++
		expect("no swing", 0)

		ann.do(protocol.SetSprinting(true), attack, swing, protocol.SetSprinting(false))
		failures[anticheat.Knockback]++
		expect("a sprint for the hit", 0)
		ann.do(protocol.Input(0x41), protocol.SetSprinting(true), protocol.Move{HasPos: true, Pos: ann.player.Pos().Add(geom.Vec3{0, 0, 0.1}), OnGround: true})
		ann.do(attack, swing, protocol.Input(0), protocol.SetSprinting(false))
		expect("a tap of W", 1)

		floor := ann.player.Pos()
		cow := ann.level().Spawn(nbt.Compound{"id": nbt.String("cow"), "NoAI": nbt.Byte(1), "Pos": entity.Vec3Tag(target.Pos())}).(entity.Alive)
		ann.do(protocol.Move{HasPos: true, Pos: floor.Add(geom.Vec3{0, 0.02, 0})})
		ann.do(protocol.Move{HasPos: true, Pos: floor.Add(geom.Vec3{0, 0.019, 0})})
		ann.do(protocol.Attack{ID: cow.Core().ID}, swing, protocol.Move{HasPos: true, Pos: floor, OnGround: true})
		failures[anticheat.Critical]++
		if expect("a fake hop", 0); cow.Life().Wounded() {
			r.t.Error("a fake hop has hurt")
		}

		r.cfg.Anticheat.Moving.RunFly.Active = true // Blocking is a part of it.
		ann.holdForFight("shield", 1)
		ann.do(protocol.UseItem{})
		ann.do(attack, swing)
		expect("behind a shield", 0)
		ann.do(protocol.PlayerAction{Kind: protocol.ReleaseItem}, attack, swing)
		expect("with the shield lowered", 1)

		for i := range 12 {
			r.ground.SetBlock(floor.Block().Add(geom.Pos{X: i%3 - 1, Y: i / 3, Z: 1}), state("glass"))
		}
		ann.idle(3)
		ann.do(attack, swing, protocol.Interact{ID: target.ID})
		failures[anticheat.FightDirection] += 2
		expect("through glass", 0)
	})
}

func TestASecondClickOnABoatIsNoOffence(t *testing.T) {
	inBothProfiles(t, func(r *rig, ann duellist) {
		boat := ann.level().Spawn(nbt.Compound{"id": nbt.String("oak_boat"), "Pos": entity.Vec3Tag(ann.player.Pos().Add(geom.Vec3{0, 0, 3}))})
		cow := ann.dummyAt("cow", 0.5)
		ann.do(protocol.Move{HasRotation: true, Rotation: geom.Rotation{Pitch: 25}, OnGround: true})
		ann.do(protocol.Interact{ID: boat.Core().ID})
		ann.do(protocol.Interact{ID: cow.ID}) // The client has yet to hear that it sits, with the cow behind it.
		if ann.idle(holdGrace + 1); ann.steered() == nil {
			r.t.Error("not in the boat")
		}
		ann.expectFailures("getting in", nil)
	})
}

func TestALibraryHitWaitsForItsAim(t *testing.T) {
	r := newRig(t)
	ann := duellist{r.join("Ann"), false}
	target := ann.dummyAt("cow", 2.5)
	for _, retreat := range []float64{0, 0.1} { // The second backs out of reach as it turns.
		for range 2 {
			ann.do(protocol.Move{HasRotation: true, Rotation: geom.Rotation{Yaw: 120}, OnGround: true})
		}
		ann.do(protocol.Attack{ID: target.ID}, protocol.Swing{})
		for yaw := float32(120); yaw > 0; yaw -= 8 {
			pos := ann.player.Pos().Sub(geom.Vec3{0, 0, retreat})
			ann.do(protocol.Move{HasPos: true, Pos: pos, HasRotation: true, Rotation: geom.Rotation{Yaw: yaw}, OnGround: true})
		}
		if target.hits != 1 {
			t.Errorf("retreating by %v: %d hits", retreat, target.hits)
		}
	}
	ann.expectFailures("turning", nil)
}

func TestEveryTickOfARealFallIsCritical(t *testing.T) {
	inBothProfiles(t, func(r *rig, ann duellist) {
		r.cfg.Anticheat.Moving.RunFly.Active = true
		floor := ann.player.Pos()
		for strikeAt := 7; strikeAt <= 11; strikeAt += 2 {
			cow := ann.level().Spawn(nbt.Compound{
				"id": nbt.String("cow"), "NoAI": nbt.Byte(1), "Pos": entity.Vec3Tag(floor.Add(geom.Vec3{0, 1.55, 2})),
			}).(entity.Alive)
			for range 6 {
				ann.do(protocol.Move{HasPos: true, Pos: floor, OnGround: true})
			}
			pos, speed := floor, float64(float32(0.42))
			for tick := range 12 {
				pos[1], speed = max(pos[1]+speed, floor[1]), (speed-0.08)*float64(float32(0.98))
				messages := []protocol.Message{protocol.Attack{ID: cow.Core().ID}, protocol.Swing{}}
				if tick != strikeAt {
					messages = nil
				}
				if tick < 2 { // The jump key goes down and up.
					messages = append(messages, protocol.Input(0x10*(1-tick)))
				}
				ann.do(append(messages, protocol.Move{HasPos: true, Pos: pos, OnGround: pos == floor})...)
			}
			if health := cow.Life().Health(); health != 8.5 {
				r.t.Errorf("a hit in tick %d of a jump left %v", strikeAt, health)
			}
			cow.Core().Remove()
		}
		ann.expectFailures("jumping", nil)
	})
}

func TestWithholdingAnAnswerGivesNoShelter(t *testing.T) {
	inBothProfiles(t, func(r *rig, ann duellist) {
		target := ann.dummyAt("cow", 2)
		ann.goTo(ann.player.Pos())
		ann.do(protocol.Attack{ID: target.ID}, protocol.Swing{})
		ann.expectFailures("with the teleport on its way", nil)
		ann.idle(confirmGrace + 10)
		ann.do(protocol.Attack{ID: target.ID}, protocol.Swing{})
		if ann.expectFailures("with it withheld", map[anticheat.Check]int{anticheat.GodMode: 1}); target.hits > 0 {
			r.t.Errorf("%d hits", target.hits)
		}

		ann.do(protocol.AcceptTeleport{ID: ann.client.TeleportID()})
		ann.beginLife()
		ann.do(protocol.Move{OnGround: true})
		if ann.idle(70); !ann.player.Loading {
			r.t.Fatal("a slow client has lost its shelter")
		}
		ann.do(protocol.Move{HasRotation: true, Rotation: geom.Rotation{Yaw: 30}, OnGround: true})
		if ann.expectFailures("looking around", map[anticheat.Check]int{anticheat.GodMode: 2}); ann.player.Loading {
			r.t.Error("the shelter lasts")
		}
	})
}

func TestExtraTicksHurryNothing(t *testing.T) {
	inBothProfiles(t, func(r *rig, ann duellist) {
		hurry := func() {
			for range 80 {
				ann.receive(protocol.Move{OnGround: true})
			}
			ann.idle(1)
		}
		ann.player.SetGameMode(player.Creative)
		arrows := func() (n int) {
			for _, th := range r.tracker.things {
				if th.entity.Core().Type.Name() == "minecraft:arrow" {
					n++
				}
			}
			return n
		}
		ann.holdForFight("bow", 1)
		for _, extra := range []func(){func() {}, hurry} {
			ann.do(protocol.UseItem{Rotation: geom.Rotation{Pitch: 30}})
			ann.idle(5)
			extra()
			if ann.do(protocol.PlayerAction{Kind: protocol.ReleaseItem}); arrows() != 1 {
				r.t.Errorf("%d arrows", arrows())
			}
		}
		ann.player.SetGameMode(player.Survival)
		ann.holdForFight("golden_apple", 2)
		for _, extra := range []func(){func() {}, hurry} {
			ann.idle(3)
			ann.do(protocol.UseItem{})
			extra()
			if ann.idle(33); ann.player.Inventory.Held(inventory.MainHand).Count != 1 {
				r.t.Errorf("%d apples left", ann.player.Inventory.Held(inventory.MainHand).Count)
			}
		}
		r.env.World.Rules().Set("natural_health_regeneration", 1)
		ann.player.SetHealth(5)
		hurry()
		ann.expectFailures("hurried", map[anticheat.Check]int{anticheat.InstantBow: 1, anticheat.InstantEat: 1, anticheat.InstantHeal: 1})
	})
}

func TestARefusedDropKeepsItsItem(t *testing.T) {
	inBothProfiles(t, func(r *rig, ann duellist) {
		r.cfg.Anticheat.Inventory.Drop.Limit = 5
		ann.holdForFight("stone", 8)
		for range 7 {
			ann.do(protocol.PlayerAction{Kind: protocol.DropOne})
		}
		ann.expectFailures("over the limit", map[anticheat.Check]int{anticheat.Drop: 2})
		if left := ann.player.Inventory.Held(inventory.MainHand).Count; left != 3 {
			r.t.Errorf("%d left", left)
		}
	})
}
