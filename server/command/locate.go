package command

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/geom"
	"bastion/world/registry"
	"bastion/world/text"
)

// maxSearch bounds a search on a slow or busy machine.
const maxSearch = 30 * time.Second

func locateCommands() []*command {
	return []*command{
		admin("locate", "Finds the nearest place that has a biome.").Form(locateBiome, syntax.Word("biome"), arg.BiomeOrTag("biome")),
	}
}

func locateBiome(c *call) error {
	origin, wanted := c.origin(), value[arg.Biomes](c, "biome")
	d := c.World.Dimension(origin.Dimension)
	switch placed := d.Generator().Biomes(); {
	case !slices.ContainsFunc(wanted.Members, func(b registry.Biome) bool { return slices.Contains(placed, b) }):
		return text.Errorf("this world's generator places no %s in %s", wanted.Name, origin.Dimension)
	case !origin.Pos.InWorld():
		return arg.ErrOutsideWorld
	case c.d.locating:
		return text.Errorf("another search is under way; try again in a moment")
	}
	teleport := "/tp"
	if c.player != nil && c.player.Location().Dimension != origin.Dimension {
		teleport = "/execute in " + origin.Dimension + " run tp"
	}
	err := c.offTick(func() error {
		defer c.onTick(func() { c.d.locating = false })
		ctx, cancel := context.WithTimeout(c.d.running, maxSearch)
		defer cancel()
		from := origin.Pos.Block()
		pos, biome, err := d.FindBiome(ctx, from, wanted.Members)
		if err != nil {
			return refuse("commands.locate.biome.not_found", `Could not find a biome of type "%s" within reasonable distance`, wanted.Name)
		}
		name := wanted.Name
		if name != biome.Name() {
			name += " (" + biome.Name() + ")"
		}
		distance := int(math.Floor(pos.Vec3().Sub(from.Vec3()).Len()))
		c.reply(translate("commands.locate.biome.success", "The nearest %s is at %s (%s blocks away)", name, placeLink(teleport, pos), distance))
		return nil
	})
	c.d.locating = err == nil
	return err
}

// placeLink shows a position, and types a teleport to it when clicked.
func placeLink(teleport string, pos geom.Pos) text.Component {
	hint := translate("chat.coordinates.tooltip", "Click to teleport")
	link := translate("chat.square_brackets", "[%s]", translate("chat.coordinates", "%s, %s, %s", pos.X, pos.Y, pos.Z)).Colored(text.Green)
	link.Suggest, link.Hover = fmt.Sprintf("%s %d %d %d", teleport, pos.X, pos.Y, pos.Z), &hint
	return link
}
