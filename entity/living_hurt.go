package entity

import (
	"math"

	"bastion/entity/effect"
	"bastion/world/geom"
	"bastion/world/nbt"
)

const (
	// hurtPause is for how many ticks after a hit only a harder one counts.
	hurtPause = 10
	// blameTicks is how long an attacker is blamed for a death that follows.
	blameTicks = 100
	// hitKnockback is the push of any hit that comes from somewhere.
	hitKnockback = 0.4
	// maxDamage keeps the sums finite.
	maxDamage = math.MaxFloat32
)

// Injured is the notice of a hit.
type Injured struct{ Damage }

// Death is how a living entity died.
type Death struct {
	Damage
	// Foe is who hurt it shortly before, or nil.
	Foe Entity
	// Fell is how far it had just fallen, and Climbed the name of the block that it fell off, if any.
	Fell    float64
	Climbed string
}

// wounds is what is remembered of the last hits.
type wounds struct {
	pause    int
	lastHit  float64
	foe      Entity
	foeTicks int
}

func (w *wounds) ageWounds() {
	w.pause = max(w.pause-1, 0)
	if w.foeTicks = max(w.foeTicks-1, 0); w.foeTicks == 0 {
		w.foe = nil
	}
}

// Kill implements Killable.
func (l *Living) Kill() {
	l.pause = 0
	l.body.Hurt(Damage{Type: "generic_kill", Amount: maxDamage})
}

// Immune reports whether damage of this type cannot reach the entity now.
func (l *Living) Immune(d Damage) bool {
	switch {
	case l.realm == nil || l.Dead():
		return true
	case d.Is("bypasses_invulnerability"):
		return false
	case l.Immortal || l.Invulnerable || l.Ghost:
		return true
	case d.Is("burn_from_stepping") && l.body.Gear()[Feet].Enchantment("frost_walker") > 0:
		return true
	case d.Is("is_fire"):
		return l.Type.FireImmune() || l.EffectLevel("fire_resistance") > 0
	}
	return d.Is("is_fall") && l.Type.Is("fall_damage_immune")
}

// Hurt implements Hurtable.
func (l *Living) Hurt(d Damage) bool {
	l.toSkip = 0
	if l.Immune(d) || !(d.Amount >= 0) {
		return false
	}
	l.FollowGear()
	amount := min(d.Amount, maxDamage)
	if d.Is("damages_helmet") && !l.gear[Head].Empty() {
		l.wearArmour(d, amount, Head)
		amount *= 0.75
	}
	fresh, due := l.pause == 0, amount
	if fresh {
		l.pause = hurtPause
	} else if due -= l.lastHit; due <= 0 {
		return false
	}
	l.lastHit = amount
	if _, alive := d.Attacker.(Alive); alive && d.Attacker != l.self {
		l.foe, l.foeTicks = d.Attacker, blameTicks
	}

	due = l.afterMagic(d, l.afterArmour(d, due))
	absorbed := min(due, l.absorption)
	l.setAbsorption(l.absorption - absorbed)
	l.SetHealth(l.health - (due - absorbed))
	if fresh {
		l.Notify(Injured{d})
		l.recoil(d)
	}
	dies := l.Dead() && !l.cheatDeath(d)
	d.Amount = due - absorbed
	l.body.Felt(d, fresh)
	l.prick(d)
	if dies {
		l.die(d)
	}
	return true
}

// recoil pushes the entity away from a hit, or along a projectile's way.
func (l *Living) recoil(d Damage) {
	source, ok := d.Source()
	if !ok || d.Is("no_knockback") {
		return
	}
	way := l.pos.Sub(source)
	if d.Direct != nil && d.Is("is_projectile") {
		way = d.Direct.Core().Velocity
	}
	l.Knockback(hitKnockback, way[0], way[2])
}

// Knockback pushes the entity in a level direction, and up if it is on the ground.
func (l *Living) Knockback(strength, dx, dz float64) {
	if strength *= 1 - l.Attribute("knockback_resistance"); strength <= 0 || l.realm == nil {
		return
	}
	if dx*dx+dz*dz < 1e-5 {
		dx, dz = math.Sincos(l.realm.Rand.Float64() * 2 * math.Pi)
	}
	v := l.Velocity
	if l.IsPlayer() && !l.jolted { // As in the game, a player's own steps count for nothing.
		v[0], v[2] = 0, 0
	}
	push := geom.Vec3{dx, 0, dz}.Mul(strength / math.Hypot(dx, dz))
	if l.OnGround {
		v[1] = min(0.4, v[1]/2+strength)
	}
	l.Push(geom.Vec3{v[0] / 2, v[1], v[2] / 2}.Add(push))
}

// cheatDeath spends a totem in either hand.
func (l *Living) cheatDeath(d Damage) bool {
	if d.Is("bypasses_invulnerability") {
		return false
	}
	for _, hand := range []GearSlot{MainHand, OffHand} {
		if protection, ok := l.body.Gear()[hand].Component("death_protection").(nbt.Compound); ok {
			l.body.SpendGear(hand, "totem")
			l.SetHealth(1)
			l.Notify(savedStatus)
			l.Undergo(protection.List("death_effects"))
			return true
		}
	}
	return false
}

func (l *Living) die(d Damage) {
	death := Death{Damage: d, Foe: l.foe, Fell: l.FallDistance}
	if l.climbed != 0 {
		death.Climbed = l.climbed.Name()
	}
	l.Dismount()
	l.RemoveEffects(func(effect.Kind) bool { return true })
	l.FireTicks = 0
	l.SetFlag(OnFire, false)
	l.setFrozen(0)
	l.setAbsorption(0)
	l.Show("pose", DyingPose)
	l.Notify(diesStatus)
	l.body.Died(death)
}
