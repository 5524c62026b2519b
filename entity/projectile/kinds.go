package projectile

import (
	"bastion/entity"
	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/registry"
)

// Make returns a projectile of a type, for a saved tag to be loaded into, or nil if the type is none.
func Make(t registry.EntityType) entity.Entity {
	switch name := t.ShortName(); name {
	case "arrow", "spectral_arrow", "trident":
		return NewArrow(item.Named(name, 1), item.Stack{}, NoPickup)
	case "snowball", "egg", "ender_pearl", "experience_bottle", "splash_potion":
		return NewThrown(item.Named(name, 1))
	case "small_fireball":
		return NewSmallFireball()
	case "firework_rocket":
		return NewRocket(item.Named(name, 1))
	}
	return nil
}

// savedStack reads one item, or returns the usual one if the tag has none that can be read.
func savedStack(tag nbt.Compound, usual item.Stack) item.Stack {
	if stack, err := item.FromNBT(tag); err == nil && !stack.Empty() {
		return stack.WithCount(1)
	}
	return usual
}
