package entity

import "bastion/world/registry"

// slumber is the ticks that an entity at rest is spared.
type slumber struct{ toSkip, skipped int32 }

// Doze has the realm skip some of the entity's ticks, unless it is moved, pushed, hurt or changed first.
func (b *Base) Doze(ticks int) { b.toSkip = int32(ticks) }

// Dozing reports whether the entity has skipped its last tick, and nothing about it has changed since.
func (b *Base) Dozing() bool { return b.skipped > 0 && b.toSkip > 0 }

// TakeSkipped returns how many ticks were skipped since the last call. Ticks has not counted them.
func (b *Base) TakeSkipped() int {
	skipped := b.skipped
	b.skipped = 0
	return int(skipped)
}

// Still reports whether the entity stands on the ground, and nothing is about to move it.
func (b *Base) Still() bool {
	return b.OnGround && b.Velocity[0] == 0 && b.Velocity[2] == 0 && b.Velocity[1] <= 0
}

// skips reports whether the entity dozes through this tick.
func (b *Base) skips() bool {
	if b.toSkip == 0 || !b.Still() {
		b.toSkip = 0
		return false
	}
	b.toSkip--
	b.skipped++
	return true
}

// Untroubled reports whether nothing acts on the body that must be followed tick by tick.
func (l *Living) Untroubled() bool {
	return !l.Dead() && l.pause == 0 && l.foe == nil && l.FireTicks == 0 && l.frozen == 0 && l.air == maxAir && l.PortalCooldown == 0 &&
		l.snare == registry.Air && len(l.effects) == 0 && l.vehicle == nil && len(l.passengers) == 0
}
