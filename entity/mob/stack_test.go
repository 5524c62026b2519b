package mob_test

import (
	"strings"
	"testing"

	"bastion/entity"
	"bastion/entity/mob"
	"bastion/internal/simtest"
	"bastion/world/geom"
	"bastion/world/nbt"
)

func TestASplitCopiesNothingThatWasGiven(t *testing.T) {
	f := simtest.Flat(t)
	stack := f.Mob("skeleton", centre(), `{"bastion:count":5,"bastion:level":2,Health:7f,Inventory:[{id:diamond}],
		equipment:{mainhand:{id:bow},head:{id:diamond_helmet},saddle:{id:saddle}},drop_chances:{head:2f}}`)
	two := stack.Split(2)
	f.Pass(0)
	simtest.Want(t, "counts, level and health", [4]int{stack.Count, two.Count, two.Level, int(two.Health())}, [4]int{3, 2, 2, 7})
	simtest.Want(t, "weapon", two.Gear()[entity.MainHand].Item.Name(), "minecraft:bow")
	simtest.Want(t, "all of it", stack.Split(3), stack)
	two.Kill()
	stack.Kill()
	simtest.Want(t, "drops", [3]int{f.Dropped("diamond"), f.Dropped("diamond_helmet"), f.Dropped("saddle")}, [3]int{1, 1, 1})
}

func TestAConversionCarriesCountLevelNameAgeAndGear(t *testing.T) {
	f := simtest.Flat(t)
	f.Sim.Mobs.Rules = doubled{}
	zombies := f.Mob("zombie", centre(), `{"bastion:count":8,"bastion:level":4,IsBaby:1b,equipment:{head:{id:iron_helmet}}}`)
	drowned := zombies.Convert("drowned")
	simtest.Want(t, "label", nbt.Equal(shown(drowned, "custom_name").(nbt.Tag), f.Data(`{text:"8",extra:[{translate:"entity.minecraft.drowned"}]}`)), true)
	simtest.Want(t, "a label is no name", entity.Tag(drowned).Has("CustomName"), false)
	drowned.Name = nbt.String("Bert")
	husk := drowned.Convert("husk")
	f.Pass(0)
	simtest.Want(t, "mobs, count and level", [3]int{len(f.Entities()), husk.Count, husk.Level}, [3]int{1, 8, 4})
	simtest.Want(t, "name", husk.CustomName(), "Bert")
	simtest.Want(t, "a baby in a helmet", husk.Baby() && !husk.Gear()[entity.Head].Empty(), true)
}

func TestOnlyEqualsAreAlike(t *testing.T) {
	f := simtest.Flat(t)
	for data, alike := range map[string]bool{
		`{}`: true, `{"bastion:count":4}`: true, `{"bastion:level":2}`: false, `{Age:-500}`: false, `{NoAI:1b}`: false,
		`{Invulnerable:1b}`: false, `{equipment:{saddle:{id:saddle}}}`: false, `{equipment:{head:{id:stone}}}`: false,
	} {
		simtest.Want(t, data, f.Mob("pig", centre(), `{}`).Alike(f.Mob("pig", centre(), data)), alike)
	}
	simtest.Want(t, "villagers", f.Mob("villager", centre(), `{}`).Alike(f.Mob("villager", centre(), `{}`)), false)
}

func TestAStrikeHasTheFactorAndIsRemembered(t *testing.T) {
	f := simtest.Flat(t)
	f.Sim.Mobs.Rules = doubled{}
	zombie, golem := f.Mob("zombie", centre(), `{NoAI:1b}`), f.Mob("iron_golem", centre().Add(geom.Vec3{1, 0, 0}), `{}`)
	zombie.Equip(entity.MainHand, f.Stack("wooden_sword", 1))
	zombie.Strike(golem)
	f.Pass(3)
	simtest.Want(t, "health", golem.Health(), 100-2*(3+3))
	simtest.Want(t, "remembered", golem.LastFoe() == entity.Alive(zombie) && golem.HurtAgo() == 3, true)
	f.Pass(100)
	simtest.Want(t, "forgotten", golem.LastFoe() == nil && golem.HurtAgo() == mob.Never, true)
}

func TestAMobBoardsABoatAndStaysInItAcrossARestart(t *testing.T) {
	f := simtest.Flat(t)
	boat := f.Summon("oak_boat", centre(), `{}`).Core()
	for _, kind := range []string{"horse", "cod", "cow", "villager", "pig"} {
		f.Mob(kind, centre().Add(geom.Vec3{0.5, 0, 0}), `{}`)
	}
	f.Pass(40)
	f = f.Reopen().Enter(geom.ChunkPos{})
	var aboard []string
	for _, rider := range f.ByUUID(boat.UniqueID()).Core().Passengers() {
		aboard = append(aboard, rider.(*mob.Mob).Kind())
	}
	simtest.Want(t, "aboard", strings.Join(aboard, " "), "cow villager")
}
