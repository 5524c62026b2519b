package command

import (
	"maps"
	"slices"

	"bastion/entity"
	"bastion/entity/mob"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/item"
	"bastion/world/ledger"
	"bastion/world/nbt"
	"bastion/world/registry"
	"bastion/world/text"
)

// operatorDataPermission is needed for data that the game would run commands from.
const operatorDataPermission = "bastion.build.operator-blocks"

// maxSummonedWeight is the nbt.Weight of one entity's data. A chunk that is full of such can still be saved.
const maxSummonedWeight = 30 << 10

func summonCommands() []*command {
	return []*command{
		admin("summon", "Makes an entity.").
			Form(summon, arg.EntityType("entity"), syntax.Optional(arg.Point("pos")), syntax.Optional(arg.Data("nbt"))),
	}
}

func summon(c *call) error {
	origin := c.origin()
	at, err := valueOr(c, "pos", arg.Here()).Point(origin)
	if err != nil {
		return refuse("commands.summon.invalidPosition", "Invalid position for summon")
	}
	data, level := valueOr(c, "nbt", nbt.Compound{}), c.Sim.Level(origin.Dimension)
	tag := maps.Clone(data)
	tag["id"], tag["Pos"] = nbt.String(value[registry.EntityType](c, "entity").Name()), entity.Vec3Tag(at)
	switch {
	case !level.Open(at.Block().Chunk()):
		return refuse("argument.pos.unloaded", "That position is not loaded")
	case level.Crowded(at):
		return errCrowded
	case nbt.Weight(data) > maxSummonedWeight:
		return text.Errorf("that is too much data for one entity")
	case !entity.Makeable(tag):
		return text.Errorf("a passenger has no id that can be summoned, or there are too many")
	case len(data) > 0 && !c.Can(operatorDataPermission) && holdsOperatorData(tag):
		return text.Errorf("that data can run commands, and needs " + operatorDataPermission)
	}
	if err := c.checkData(data); err != nil {
		return err
	}
	e := level.Spawn(tag)
	e.Core().Carry()
	bookSummoned(level.Books, e)
	welcome(e, len(data) == 0)
	c.announce(translate("commands.summon.success", "Summoned new %s", entityName(e)))
	return nil
}

// welcome gives summoned mobs their levels. Only one that came with no data rolls its looks and gear.
func welcome(e entity.Entity, fresh bool) {
	if m, ok := e.(*mob.Mob); ok {
		m.Arrive(mob.Summoned, fresh)
	}
	for _, passenger := range e.Core().Passengers() {
		if !fresh {
			welcome(passenger, false)
		}
	}
}

func holdsOperatorData(tag nbt.Compound) bool {
	for _, passenger := range tag.List("Passengers") {
		if inner, _ := passenger.(nbt.Compound); holdsOperatorData(inner) {
			return true
		}
	}
	return len(item.Stack{Components: nbt.Compound{"minecraft:entity_data": tag}}.OperatorData()) > 0
}

// checkData refuses in an entity's data, and in its passengers', what would make an entity that nobody can use.
func (c *call) checkData(tag nbt.Compound) error {
	if tag.Has("UUID") { // One that a player has would hide them from clients.
		return text.Errorf("a summoned entity cannot be given a UUID")
	}
	stacks := slices.AppendSeq(slices.Concat(nbt.List{tag["Item"], tag["item"]}, tag.List("Items"), tag.List("Inventory")),
		maps.Values(tag.Compound("equipment")))
	for _, saved := range stacks {
		compound, _ := saved.(nbt.Compound)
		stack, err := item.FromNBT(compound)
		if err == nil && !stack.Empty() {
			err = c.CheckItem(stack)
		}
		if err != nil {
			return text.Errorf("malformed item: %w", err)
		}
	}
	for _, passenger := range tag.List("Passengers") {
		inner, _ := passenger.(nbt.Compound)
		if err := c.checkData(inner); err != nil {
			return err
		}
	}
	return nil
}

// bookSummoned enters the items that an entity and its passengers were made with.
func bookSummoned(books *ledger.Books, e entity.Entity) {
	if laden, ok := e.(entity.Laden); ok {
		holder, slots := laden.Load()
		for slot := range slots {
			books.Source("command", holder.Stack(slot))
			books.Changed(holder, slot, item.Stack{}, holder.Stack(slot))
		}
	}
	for _, passenger := range e.Core().Passengers() {
		bookSummoned(books, passenger)
	}
}
