package mob_test

import (
	"testing"

	"bastion/entity"
	"bastion/entity/mob"
	"bastion/internal/simtest"
	"bastion/world/geom"
)

// lonely returns a mob that has been without a player near for long enough to doze.
func (k track) lonely(kind, data string) *mob.Mob {
	k.Join(over(8, 60, 8))
	m := k.Mob(kind, over(8, 0, 8), data)
	m.Persistent = false
	k.Pass(120)
	for m.Walking() {
		k.Pass(1)
	}
	k.Pass(40)
	simtest.Want(k.t, "lonely", m.Lonely(), true)
	return m
}

// skipping passes ticks until the mob has just missed one.
func (k track) skipping(m *mob.Mob) {
	for range 2 {
		before := m.Ticks
		if k.Pass(1); m.Ticks == before {
			return
		}
	}
	k.t.Fatal("it does not doze")
}

func TestALonelyMobStrollsAgainWhenAPlayerComes(t *testing.T) {
	k := newTrack(t)
	m := k.lonely("cow", "{}")
	at := m.Pos()
	k.Pass(1000)
	simtest.Want(t, "place", m.Pos(), at)
	k.Join(over(8, 30, 8))
	k.Pass(10)
	simtest.Want(t, "lonely", m.Lonely(), false)
	for ticks := 0; m.Pos() == at; ticks++ {
		if k.Pass(1); ticks > 2000 {
			t.Fatal("it stands for good")
		}
	}
}

func TestADozingMobGrowsAndLaysOnTime(t *testing.T) {
	k := newTrack(t)
	calf, hen := k.lonely("cow", "{Age:-1000}"), k.lonely("chicken", "{EggLayTime:1000}")
	k.skipping(calf)
	age := calf.Age()
	k.Pass(300)
	simtest.Want(t, "growth", calf.Age()-age, 300)
	k.Pass(990 - hen.Ticks - 10)
	simtest.Want(t, "eggs before their time", k.Dropped("egg"), 0)
	k.Pass(40)
	simtest.Want(t, "eggs", k.Dropped("egg"), 1)
}

func TestWhatWakesADozingMob(t *testing.T) {
	for name, wake := range map[string]func(*mob.Mob){
		"a hit":      func(m *mob.Mob) { m.Hurt(entity.Damage{Type: "generic", Amount: 1}) },
		"a push":     func(m *mob.Mob) { m.Push(geom.Vec3{0, 0.4, 0}) },
		"a teleport": func(m *mob.Mob) { m.SetPos(over(8, 2, 8)) },
	} {
		k := newTrack(t)
		m := k.lonely("cow", "{}")
		k.skipping(m)
		wake(m)
		for range 3 {
			before := m.Ticks
			if k.Pass(1); m.Ticks == before {
				t.Errorf("it dozes through %s", name)
			}
		}
	}
}

func TestADozingMobFallsWhenTheGroundGoes(t *testing.T) {
	k := newTrack(t)
	m := k.lonely("cow", "{}")
	k.skipping(m)
	k.lay(0, -1, 0, 15, -1, 15, "air")
	k.Pass(20)
	simtest.Want(t, "height", m.Pos()[1], over(0, -1, 0)[1])
}

func TestPlayersAreFoundAcrossDistricts(t *testing.T) {
	k := newTrack(t)
	p := k.Join(over(0, 0, 0))
	for _, x := range []int{-1, 63, 64, -65, 700} {
		p.SetPos(over(x, 0, -x))
		for _, distance := range []float64{3, 100, 600} {
			simtest.Want(t, "within", k.PlayerNear(p.Pos().Add(geom.Vec3{distance, 0, 0}), distance), true)
			simtest.Want(t, "beyond", k.PlayerNear(p.Pos().Sub(geom.Vec3{0, 0, distance + 1}), distance), false)
		}
	}
	p.Ghost = true
	simtest.Want(t, "a ghost", k.PlayerNear(p.Pos(), 3), false)
	p.Remove()
	simtest.Want(t, "players", k.HasPlayers(), false)
}
