package combat

import (
	"math"

	"bastion/entity/player"
	"bastion/entity/projectile"
	"bastion/world/inventory"
	"bastion/world/item"
)

// tridentTicks is how long a trident is raised before it can be thrown.
const tridentTicks = 10

func (f *Fighter) throw(hand inventory.Hand) {
	if f.crowded() {
		return
	}
	p := f.p
	stack := p.Inventory.Held(hand)
	thrown := projectile.NewThrown(stack)
	kind := thrown.Type.ShortName()
	aim := projectile.Aim{Along: p.Rotation.Direction(), Speed: 1.5, Inaccuracy: 1}
	if speed, lobbed := map[string]float64{"splash_potion": 0.5, "experience_bottle": 0.7}[kind]; lobbed {
		aim.Speed, aim.Along[1] = speed, -math.Sin(float64(p.Rotation.Pitch-20)*math.Pi/180)
	}
	p.Spend(hand, 1, "thrown")
	projectile.Launch(thrown, p, aim)
	f.play("entity."+kind+".throw", 0.5, 0.4/(p.Realm().Rand.Float32()*0.4+0.8))
	f.used(stack)
}

// lastUse reports whether any more wear would break an item. Tridents and elytra stop short of that.
func lastUse(stack item.Stack) bool {
	damage, limit := stack.Durability()
	return limit > 0 && damage >= limit-1
}

func (f *Fighter) mayThrow(trident item.Stack) bool {
	p := f.p
	wet := p.InWater() || p.Realm().RainsOn(p.Pos().Block()) || p.Realm().RainsOn(p.Eyes().Block())
	return !lastUse(trident) && (wet || trident.Enchantment("riptide") == 0)
}

func (f *Fighter) raiseTrident(hand inventory.Hand) {
	if f.mayThrow(f.p.Inventory.Held(hand)) {
		f.p.StartUsing(hand, player.Use{Release: f.throwTrident})
	}
}

// Riptide returns the speed that the client gives itself if it lets go of its trident now, or 0.
func (f *Fighter) Riptide() float64 {
	const early = 3 // The client counts its own ticks.
	hand, ticks, using := f.p.Using()
	held := f.p.Inventory.Held(hand)
	if level := held.Enchantment("riptide"); using && level > 0 && ticks >= tridentTicks-early && held.Item.Name() == "minecraft:trident" {
		return 0.75 * float64(level+1)
	}
	return 0
}

func (f *Fighter) throwTrident(hand inventory.Hand, ticks int) {
	p := f.p
	if ticks < tridentTicks || !f.mayThrow(p.Inventory.Held(hand)) || f.crowded() {
		return
	}
	p.WearHeld(hand, 1)
	trident, pickup := p.Inventory.Held(hand), projectile.CreativePickup
	if level := trident.Enchantment("riptide"); level > 0 { // The client flings itself.
		f.play("item.trident.riptide_"+[...]string{"1", "2", "3"}[min(level, 3)-1], 1, 1)
		return
	}
	if !f.creative() {
		pickup = projectile.AnyPickup
		p.Inventory.SetHeld(hand, trident.WithCount(trident.Count-1))
	}
	projectile.Launch(projectile.NewArrow(trident, item.Stack{}, pickup), p, projectile.Aim{Along: p.Rotation.Direction(), Speed: 2.5, Inaccuracy: 1})
	f.play("item.trident.throw", 1, 1)
}
