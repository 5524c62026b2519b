package play

import (
	"fmt"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"weak"

	"bastion/anticheat"
	"bastion/entity"
	"bastion/entity/mob"
	"bastion/server/protocol"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/nbt"
)

// explore has two strangers meet in a place, change it and leave. It returns once the place is saved and unloaded.
func (r *rig) explore(round int) (sessions []weak.Pointer[session], ground weak.Pointer[chunk.Chunk]) {
	at := geom.Pos{X: 1000 * (round + 1), Y: -60}
	for i := range 2 {
		g := r.join(fmt.Sprintf("Guest%d_%d", round, i))
		g.goTo(at.Add(geom.Pos{X: i}).Vec3())
		g.loadChunks()
		sessions = append(sessions, weak.Make(g.session))
	}
	r.ground.SetBlock(at.Add(geom.Pos{Z: 4}), state("water"))
	r.ground.SetBlock(at.Add(geom.Pos{Z: -4}), state("furnace"))
	for _, id := range []nbt.String{"minecraft:pig", "minecraft:pig", "minecraft:zombie"} {
		r.guests[0].level().Spawn(nbt.Compound{"id": id, "Pos": entity.Vec3Tag(at.Add(geom.Pos{X: 6}).Vec3())})
	}
	ground = weak.Make(r.ground.Chunk(at.Chunk()))
	r.wait(2 * ticksPerSecond)
	for _, g := range r.guests {
		g.client.End(protocol.ErrHungUp)
		r.remove(g.session)
		<-g.departed
		g.session = &session{} // The rig keeps its guests until the test ends.
	}
	r.guests = nil
	for r.ground.Loaded() > 0 {
		r.tick()
		runtime.Gosched()
	}
	saved := false
	r.env.World.Save(func(err error) { must(r.t, err); saved = true })
	for r.tick(); !saved; r.env.World.Collect() {
		<-r.env.World.Ready()
	}
	r.now = r.now.Add(anticheat.MemoryTime)
	r.wait(3 * ticksPerSecond)
	return sessions, ground
}

func TestVisitorsLeaveNothingBehind(t *testing.T) {
	r := newRig(t)
	r.explore(0)
	before := tableSizes(r.Game)
	sessions, ground := r.explore(1)
	for table, size := range tableSizes(r.Game) {
		if strings.HasPrefix(table, leftBehind) {
			t.Error(table)
		} else if size > before[table] && table != "mob.traffic.way" { // That is only the last path found.
			t.Errorf("%s has grown from %d to %d", table, before[table], size)
		}
	}
	runtime.GC()
	for _, s := range sessions {
		if s.Value() != nil {
			t.Error("a session is still in memory")
		}
	}
	if ground.Value() != nil {
		t.Error("a chunk is still in memory")
	}
	runtime.KeepAlive(r)
}

const leftBehind = "a session or a mob is kept by "

// tableSizes sums the lengths of the game's maps and slices, by the field that holds them. It also lists the fields that hold a session or a mob.
func tableSizes(g *Game) map[string]int {
	type address struct {
		at   uintptr
		kind reflect.Type
	}
	sizes, met := map[string]int{}, map[address]bool{}
	var trail []string
	var walk func(v reflect.Value, field string)
	walk = func(v reflect.Value, field string) {
		switch v.Kind() { //nolint:exhaustive // The rest hold nothing.
		case reflect.Pointer:
			if t := v.Type(); (t == reflect.TypeFor[*session]() || t == reflect.TypeFor[*mob.Mob]()) && !v.IsNil() {
				sizes[leftBehind+strings.Join(trail, " > ")]++
			} else if a := (address{v.Pointer(), v.Type()}); !met[a] {
				met[a] = true
				walk(v.Elem(), field)
			}
		case reflect.Interface:
			walk(v.Elem(), field)
		case reflect.Map, reflect.Slice, reflect.Array:
			sizes[field] += v.Len()
			if element := v.Type().Elem().Kind(); element > reflect.Complex128 {
				if v.Kind() == reflect.Slice {
					v = v.Slice(0, v.Cap()) // The collector follows what lies past the end too.
				}
				for key, inner := range v.Seq2() {
					walk(key, field)
					walk(inner, field)
				}
			}
		case reflect.Struct:
			for i := 0; belongsToTheTick(v.Type()) && i < v.NumField(); i++ {
				trail = append(trail, v.Type().String()+"."+v.Type().Field(i).Name)
				walk(v.Field(i), trail[len(trail)-1])
				trail = trail[:len(trail)-1]
			}
		}
	}
	walk(reflect.ValueOf(g), "")
	return sizes
}

func belongsToTheTick(t reflect.Type) bool {
	path, ours := strings.CutPrefix(t.PkgPath(), "bastion/")
	foreign := strings.HasPrefix(path, "security/") || strings.HasPrefix(path, "world/anvil") || path == "server/protocol"
	return t.Name() == "" || ours && !foreign && t != reflect.TypeFor[rig]()
}
