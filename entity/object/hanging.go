package object

import (
	"slices"

	"bastion/entity"
	"bastion/world"
	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/physics"
	"bastion/world/registry"
)

const (
	thickness = 1.0 / 16
	// checkEvery is how many ticks lie between two looks at the wall.
	checkEvery = 100
	// maxAnchorGap is how far a saved block may be from the saved position, as in the game.
	maxAnchorGap = 16
)

// wallFaces is in the order of their yaws, and of a painting's saved numbers.
func wallFaces() []geom.Face { return []geom.Face{geom.South, geom.West, geom.North, geom.East} }

// hanging is what frames and paintings share: a flat body at the back of a block.
type hanging struct {
	entity.Base
	facing        geom.Face
	width, height float64
}

// hanger is a frame or a painting.
type hanger interface {
	entity.Entity
	hung() *hanging
}

func (h *hanging) hung() *hanging { return h }

// offset is the way from the middle of the anchor to that of the body.
func (h *hanging) offset() geom.Vec3 {
	way := h.facing.Offset().Vec3().Mul(thickness/2 - 0.5)
	if h.width == 2 || h.width == 4 {
		way = way.Add(h.facing.Anticlockwise().Offset().Vec3().Mul(0.5))
	}
	if h.height == 2 || h.height == 4 {
		way[1] += 0.5
	}
	return way
}

// Anchor implements entity.Hung.
func (h *hanging) Anchor() geom.Pos { return h.Pos().Sub(h.offset()).Block() }

func (h *hanging) hang(anchor geom.Pos, facing geom.Face) {
	h.facing, h.SpawnData = facing, int32(facing)
	if quarter := slices.Index(wallFaces(), facing); quarter >= 0 {
		h.Rotation = geom.Rotation{Yaw: float32(90 * quarter)}
	} else {
		h.Rotation = geom.Rotation{Pitch: float32(-90 * facing.Offset().Y)}
	}
	h.SetPos(anchor.Centre().Add(h.offset()))
	h.Show("direction", facing)
}

// Box implements entity.Entity.
func (h *hanging) Box() geom.Box {
	half := geom.Vec3{h.width / 2, h.height / 2, h.width / 2}
	for axis, part := range h.facing.Offset().Vec3() {
		if part != 0 {
			half[axis] = thickness / 2
		}
	}
	return geom.Box{Min: half.Mul(-1), Max: half}.Translate(h.Anchor().Centre().Add(h.offset()))
}

// fits reports whether a new body would hold, and overlap no other on its wall.
func (h *hanging) fits(r *entity.Realm) bool {
	rival := func(other hanger) bool { return other.hung().facing == h.facing }
	return h.holds(r, false) && !slices.ContainsFunc(entity.Within[hanger](r, h.Box().Grow(-1e-6)), rival)
}

// holds reports whether there is room for the body, and a wall behind all of it.
// Where a chunk is missing, it reports ifUnknown.
func (h *hanging) holds(r *entity.Realm, ifUnknown bool) bool {
	box := h.Box().Grow(-1e-6)
	low, high := physics.Cells(box)
	walled := true
	for x := low.X; x <= high.X; x++ {
		for y := low.Y; y <= high.Y; y++ {
			for z := low.Z; z <= high.Z; z++ {
				pos := geom.Pos{X: x, Y: y, Z: z}
				behind := pos.Side(h.facing.Opposite())
				if !r.Open(pos.Chunk()) || !r.Open(behind.Chunk()) {
					return ifUnknown
				}
				walled = walled && h.bears(r.Block(behind))
			}
		}
	}
	return walled && !physics.Blocked(r, box)
}

func (h *hanging) bears(wall registry.State) bool {
	name := wall.Block().Name()
	return wall.Solid() || h.facing.Horizontal() && (name == "minecraft:repeater" || name == "minecraft:comparator")
}

// loose reports, every so often, that the body no longer holds. Those that were loaded together take turns.
func (h *hanging) loose() bool {
	return (h.Ticks+int(h.ID))%checkEvery == 0 && !h.holds(h.Realm(), true)
}

func (h *hanging) sound(what string) {
	h.Realm().Play(h.Pos(), world.NeutralSound, "entity."+h.Type.ShortName()+"."+what, 1, 1)
}

// fall takes the body off the wall.
func (h *hanging) fall(drop bool) {
	if h.sound("break"); drop {
		dropSelf(&h.Base)
	}
	h.Remove()
}

func (h *hanging) savedAnchor(tag nbt.Compound) geom.Pos {
	if parts, _ := tag["block_pos"].(nbt.IntArray); len(parts) == 3 {
		pos := geom.Pos{X: int(parts[0]), Y: int(parts[1]), Z: int(parts[2])}
		if pos.Centre().Sub(h.Pos()).Len() < maxAnchorGap {
			return pos
		}
	}
	return h.Pos().Block()
}

func (h *hanging) storeAnchor(tag nbt.Compound) {
	pos := h.Anchor()
	tag["block_pos"] = nbt.IntArray{int32(pos.X), int32(pos.Y), int32(pos.Z)}
}
