package player

import (
	"maps"

	"bastion/world/container"
	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/registry"
	"bastion/world/upgrade"
)

const waitsApartTag = "bastion:waits_apart"

// Load takes the player's state from their file, which must not be changed
// afterwards. A place that cannot be used, such as one in a dimension that
// exists reports false for, leaves the player where they are.
func (p *Player) Load(saved nbt.Compound, exists func(dimension string) bool) {
	saved = upgrade.Player(saved)
	p.saved = saved
	p.Inventory.Load(saved)
	p.Recipes.Load(saved)
	p.Ender = container.LoadEnder(saved)
	if at, ok := savedLocation(saved); ok && exists(at.Dimension) {
		p.Place(at)
	}
	if mode, ok := nbt.AsInt(saved["playerGameType"]); ok && mode >= 0 && mode <= int64(Spectator) {
		p.mode = GameMode(mode)
	}
	p.OnGround, p.WaitsApart = saved.Bool("OnGround"), saved.Bool(waitsApartTag)
	p.SetFlying(saved.Compound("abilities").Bool("flying"))
	p.FormerSeat = saved.Compound(seatTag)
	p.loadLife(saved)
	p.loadWhereabouts(saved)
}

func savedLocation(saved nbt.Compound) (geom.Location, bool) {
	at := geom.Location{Dimension: saved.String("Dimension")}
	if angles := numbers(saved.List("Rotation")); len(angles) == 2 {
		if r := (geom.Rotation{Yaw: float32(angles[0]), Pitch: float32(angles[1])}); r.Finite() {
			at.Rotation = r.Wrapped()
		}
	}
	complete := copy(at.Pos[:], numbers(saved.List("Pos"))) == len(at.Pos)
	return at, complete && at.Pos.InWorld()
}

func numbers(list nbt.List) []float64 {
	var values []float64
	for _, tag := range list {
		if value, ok := nbt.AsFloat(tag); ok {
			values = append(values, value)
		}
	}
	return values
}

// Save returns the player's file. Later changes to the player do not reach it.
func (p *Player) Save() nbt.Compound {
	const usualTags = 32
	saved := make(nbt.Compound, max(len(p.saved), usualTags))
	maps.Copy(saved, p.saved)
	at := p.Location()
	saved["DataVersion"] = nbt.Int(max(registry.DataVersion, saved.Int("DataVersion")))
	saved["UUID"] = nbt.UUID(p.UUID)
	saved["Dimension"] = nbt.String(at.Dimension)
	saved["Pos"] = nbt.List{nbt.Double(at.Pos[0]), nbt.Double(at.Pos[1]), nbt.Double(at.Pos[2])}
	saved["Rotation"] = nbt.List{nbt.Float(at.Rotation.Yaw), nbt.Float(at.Rotation.Pitch)}
	saved["OnGround"] = nbt.Bool(p.OnGround)
	if delete(saved, waitsApartTag); p.WaitsApart {
		saved[waitsApartTag] = nbt.Bool(true)
	}
	saved["playerGameType"] = nbt.Int(p.mode)

	abilities := saved.Compound("abilities").Clone()
	abilities["flying"] = nbt.Bool(p.flying)
	abilities["mayfly"] = nbt.Bool(p.mode.MayFly())
	abilities["invulnerable"] = nbt.Bool(p.mode.MayFly())
	abilities["instabuild"] = nbt.Bool(p.mode == Creative)
	abilities["mayBuild"] = nbt.Bool(p.mode.MayBuild())
	saved["abilities"] = abilities

	p.Inventory.Save(saved)
	p.saveLife(saved)
	p.saveSeat(saved)
	p.saveWhereabouts(saved)
	p.Recipes.Save(saved)
	p.Ender.Save(saved)
	return saved
}
