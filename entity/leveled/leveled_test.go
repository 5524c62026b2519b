package leveled_test

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bastion/entity"
	"bastion/entity/leveled"
	"bastion/entity/mob"
	"bastion/entity/stacker"
	"bastion/internal/simtest"
	"bastion/server/sim"
	"bastion/world/geom"
	"bastion/world/nbt"
)

func usual() sim.MobOptions {
	return sim.MobOptions{
		Levels: leveled.Options{Enabled: true, MaxLevel: 20, ExperiencePerLevel: 0.2, DamagePerLevel: 0.15, HealthPerLevel: 0.1},
		Stacks: stacker.Options{KillWholeStack: true, MaxDamageFactor: 4},
		Moon:   leveled.MoonOptions{Enabled: true},
	}
}

func field(t *testing.T) *simtest.Field {
	f := simtest.Flat(t)
	f.Sim.SetMobOptions(usual())
	return f
}

func middle() geom.Vec3 { return geom.Vec3{8, simtest.Ground, 8} }

func zombie(f *simtest.Field, data string) *mob.Mob {
	return f.Summon("zombie", middle(), data).(*mob.Mob)
}

func near(t *testing.T, what string, got, wanted float64) {
	t.Helper()
	if math.Abs(got-wanted) > 1e-4 {
		t.Errorf("%s: got %v, want %v", what, got, wanted)
	}
}

// label returns what clients are shown, with a type's key in place of its name.
func label(m *mob.Mob) string {
	var spell func(tag nbt.Tag) string
	spell = func(tag nbt.Tag) string {
		if s, ok := tag.(nbt.String); ok {
			return string(s)
		}
		c, _ := tag.(nbt.Compound)
		parts := []string{c.String("text"), strings.TrimPrefix(c.String("translate"), "entity.minecraft.")}
		for _, part := range c.List("extra") {
			parts = append(parts, spell(part))
		}
		return strings.Join(parts, "")
	}
	for _, field := range m.Fields() {
		if tag, ok := field.Value.(nbt.Tag); ok && field.Name == "custom_name" {
			return spell(tag)
		}
	}
	return ""
}

func TestTheRollTable(t *testing.T) {
	const nether, end, deepDark = "minecraft:the_nether", "minecraft:the_end", "minecraft:deep_dark"
	for place, span := range map[leveled.Birthplace][2]int{
		{Y: 65}: {1, 4}, {Y: 64}: {3, 6}, {Y: 31}: {3, 6}, {Y: 30}: {5, 8}, {Y: 1}: {5, 8}, {Y: 0}: {8, 12}, {Y: -64}: {8, 12},
		{Y: 70, Dimension: nether}: {4, 7}, {Y: 60, Dimension: end}: {7, 10}, {Y: -40, Biome: deepDark}: {13, 17},
		{Y: 70, BloodMoon: true}: {3, 6}, {Y: 30, Dimension: nether, BloodMoon: true}: {10, 13},
		{Y: 0, Dimension: end, Biome: deepDark, BloodMoon: true}: {19, 20},
	} {
		dice, rolled := rand.New(rand.NewPCG(1, 2)), map[int]bool{}
		for range 200 {
			rolled[usual().Levels.Roll(place, dice)] = true
		}
		levels := slices.Sorted(maps.Keys(rolled))
		if levels[0] != span[0] || levels[len(levels)-1] != span[1] || len(levels) != span[1]-span[0]+1 {
			t.Errorf("%+v rolls %v, want %v", place, levels, span)
		}
	}
}

func TestOnlyMonstersRollAndOnlyOnce(t *testing.T) {
	f := field(t)
	simtest.Want(t, "a cow's level", f.Sim.Mobs.Spawn(f.Realm, "cow", middle(), mob.Natural).Level, 0)
	born := f.Sim.Mobs.Spawn(f.Realm, "zombie", middle(), mob.Natural)
	simtest.Want(t, "a level of the deepest row", born.Level >= 8 && born.Level <= 12, true)
	near(t, "health", born.Health(), 20+2*float64(born.Level-1))
	simtest.Want(t, "wounded", born.Wounded(), false)
	simtest.Want(t, "the level of one split from a stack that has none", zombie(f, `{"bastion:count":2}`).Split(1).Level, 0)
}

func TestNames(t *testing.T) {
	f := field(t)
	for data, wanted := range map[string]string{
		`{"bastion:level":5,"bastion:count":3}`: "3x [Lv.5] zombie",
		`{"bastion:level":5}`:                   "[Lv.5] zombie",
		`{"bastion:level":1,"bastion:count":3}`: "3x zombie",
		`{"bastion:level":1}`:                   "",
		`{"bastion:level":5,CustomName:"Bob"}`:  "[Lv.5] Bob",
	} {
		m := zombie(f, data)
		simtest.Want(t, data, label(m), wanted)
		simtest.Want(t, "the saved name of "+data, entity.Tag(m)["CustomName"], f.Data(data)["CustomName"])
	}
}

func TestFormulas(t *testing.T) {
	f, options := field(t), usual()
	m := zombie(f, `{"bastion:level":5,"bastion:count":3}`)
	near(t, "health", m.Health(), 28)
	near(t, "experience", options.Levels.ExperienceFactor(m), 1.8)
	ann := f.Join(middle())
	m.Strike(ann)
	near(t, "a blow", 20-ann.Health(), 3*1.6*3)

	horde := zombie(f, `{"bastion:level":20,"bastion:count":50}`)
	near(t, "a capped blow", horde.Harm(3), 3*3.85*4)
	options.Stacks.MaxDamageFactor = 0
	f.Sim.SetMobOptions(options)
	near(t, "a blow with no cap", horde.Harm(3), 577.5)
}

func TestSettingsReachTheMobsThatExist(t *testing.T) {
	f, options := field(t), usual()
	m := zombie(f, `{"bastion:level":11}`)
	m.SetHealth(10)
	expect := func(m *mob.Mob, wantedLabel string, health, damage float64) {
		t.Helper()
		simtest.Want(t, "the label", label(m), wantedLabel)
		near(t, "health", m.Health(), health)
		near(t, "the most health", m.Attribute("max_health"), 4*health)
		near(t, "damage", m.Harm(1), damage)
	}
	options.Levels.MaxLevel = 6
	f.Sim.SetMobOptions(options)
	expect(m, "[Lv.6] zombie", 7.5, 1.75)
	options.Levels.Enabled = false
	f.Sim.SetMobOptions(options)
	expect(m, "", 5, 1)
	simtest.Want(t, "a new level", f.Sim.Mobs.Spawn(f.Realm, "husk", middle(), mob.Natural).Level, 0)

	// The settings change while its chunk is not loaded.
	id := m.UniqueID()
	f.Pass(0)
	f = f.Reopen()
	f.Sim.SetMobOptions(usual())
	expect(f.Enter(geom.ChunkPos{}).ByUUID(id).(*mob.Mob), "[Lv.11] zombie", 10, 2.5)
	f = f.Reopen().Enter(geom.ChunkPos{})
	expect(f.ByUUID(id).(*mob.Mob), "", 5, 1)
}

func TestConversionCarriesCountAndLevel(t *testing.T) {
	drowned := zombie(field(t), `{"bastion:level":5,"bastion:count":8}`).Convert("drowned")
	simtest.Want(t, "the label", label(drowned), "8x [Lv.5] drowned")
	near(t, "health", drowned.Health(), 28)
}
