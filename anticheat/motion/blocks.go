package motion

import (
	"strings"

	"bastion/world/geom"
	"bastion/world/registry"
)

// kind groups the blocks that do more to a player than stand in the way.
type kind uint8

const (
	ordinary kind = iota
	bamboo
	bed
	berryBush
	bubbleColumn
	cobweb
	dripstone
	fence
	honey
	ice
	ladder
	powderSnow
	scaffolding
	slime
	trapdoor
	vine
	wallOrGate
	water
)

// kinds is read only.
var kinds = sortBlocks()

func sortBlocks() (table [registry.BlockCount]kind) {
	named := map[string]kind{
		"bamboo": bamboo, "sweet_berry_bush": berryBush, "bubble_column": bubbleColumn, "cobweb": cobweb,
		"pointed_dripstone": dripstone, "honey_block": honey, "ice": ice, "frosted_ice": ice, "ladder": ladder,
		"powder_snow": powderSnow, "scaffolding": scaffolding, "slime_block": slime, "water": water,
	}
	families := map[string]kind{"bed": bed, "fence": fence, "wall": wallOrGate, "fence_gate": wallOrGate}
	for i := range table {
		block := registry.Block(i) //nolint:gosec // Below BlockCount.
		switch k, ok := named[block.ShortName()]; {
		case ok:
			table[i] = k
		case block.Is("climbable"):
			table[i] = vine
		case strings.HasSuffix(block.Name(), "_trapdoor"):
			table[i] = trapdoor
		default:
			table[i] = families[block.Family()]
		}
	}
	return table
}

func kindOf(s registry.State) kind { return kinds[s.Block()] }

func (w *World) kindAt(pos geom.Pos) kind { return kindOf(w.Blocks.Block(pos)) }

func has(s registry.State, property, value string) bool {
	found, _ := s.Property(property)
	return found == value
}

// Climbing reports whether the body's feet are in a block that it can climb.
func Climbing(w *World, b *Body) bool {
	if b.Flying {
		return false
	}
	feet := b.Pos.Block()
	switch state := w.Blocks.Block(feet); kindOf(state) {
	case ladder, scaffolding:
		return true
	case vine:
		return !b.Gliding
	case trapdoor:
		below := w.Blocks.Block(feet.Side(geom.Down))
		facing, _ := state.Property("facing")
		return has(state, "open", "true") && kindOf(below) == ladder && has(below, "facing", facing)
	default:
		return false
	}
}

// The depths under the feet of the block that is walked on and of the one that is landed on.
const (
	walkedDepth float32 = 0.500001
	landedDepth float32 = 0.2
)

// under returns the block at a depth below the feet, in the column of the one that supports them.
func under(w *World, b *Body, depth float32) registry.State {
	pos := geom.Vec3{b.Pos[0], b.Pos[1] - float64(depth), b.Pos[2]}.Block()
	if b.Supported {
		support := w.Blocks.Block(b.Support)
		if k := kindOf(support); k == wallOrGate || k == fence && depth <= 0.5 {
			return support
		}
		pos.X, pos.Z = b.Support.X, b.Support.Z
	}
	return w.Blocks.Block(pos)
}

// Slipperiness returns that of the ground under the body, and 1 in the air.
func Slipperiness(w *World, b *Body) float32 {
	if !b.OnGround {
		return 1
	}
	return under(w, b, walkedDepth).Block().Friction()
}

func speedFactor(w *World, b *Body, s *Stats) float32 {
	if b.Flying || b.Gliding {
		return 1
	}
	feet := w.Blocks.Block(b.Pos.Block())
	factor := feet.Block().SpeedFactor()
	if k := kindOf(feet); factor == 1 && k != water && k != bubbleColumn {
		factor = under(w, b, walkedDepth).Block().SpeedFactor()
	}
	return factor + float32(float32(s.MovementEfficiency)*(1-factor))
}

// JumpPower returns the upward speed of a jump from where the body stands.
func JumpPower(w *World, b *Body, s *Stats) float64 {
	factor := w.Blocks.Block(b.Pos.Block()).Block().JumpFactor()
	if factor == 1 {
		factor = under(w, b, walkedDepth).Block().JumpFactor()
	}
	return float64(float32(float32(s.JumpStrength)*factor) + float32(0.1*float32(s.JumpBoost)))
}
