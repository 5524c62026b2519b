package recipe

import (
	"slices"
	"strings"

	"bastion/world/item"
	"bastion/world/nbt"
)

// dyeColours returns the colours, as 0xRRGGBB, that a dye gives to leather and to sparks.
func dyeColours(dye item.Stack) (leather, sparks int32) {
	colours := map[string][2]int32{
		"white": {0xf9fffe, 0xf0f0f0}, "orange": {0xf9801d, 0xeb8844}, "magenta": {0xc74ebd, 0xc354cd},
		"light_blue": {0x3ab3da, 0x6689d3}, "yellow": {0xfed83d, 0xdecf2a}, "lime": {0x80c71f, 0x41cd34},
		"pink": {0xf38baa, 0xd88198}, "gray": {0x474f52, 0x434343}, "light_gray": {0x9d9d97, 0xababab},
		"cyan": {0x169c9c, 0x287697}, "purple": {0x8932b8, 0x7b2fbe}, "blue": {0x3c44aa, 0x253192},
		"brown": {0x835432, 0x51301a}, "green": {0x5e7c16, 0x3b511a}, "red": {0xb02e26, 0xb3312c},
		"black": {0x1d1d21, 0x1e1b1b},
	}[strings.TrimSuffix(dye.Item.ShortName(), "_dye")]
	return colours[0], colours[1]
}

func dyeArmour(c contents) item.Stack {
	dyes, rest := c.split("#dyes")
	if len(dyes) == 0 || len(rest) != 1 || !strings.HasPrefix(rest[0].Item.ShortName(), "leather_") && !is(rest[0], "wolf_armor") {
		return item.Stack{}
	}
	var colours []int32
	if present, ok := nbt.AsInt(component(rest[0], "dyed_color")); ok {
		colours = append(colours, int32(present))
	}
	for _, dye := range dyes {
		colour, _ := dyeColours(dye)
		colours = append(colours, colour)
	}
	return with(rest[0].WithCount(1), "dyed_color", nbt.Int(mix(colours)))
}

// mix averages colours, and scales the result to their average brightness.
func mix(colours []int32) int32 {
	var sums [3]int32
	var brightness int32
	for _, colour := range colours {
		r, g, b := colour>>16&0xff, colour>>8&0xff, colour&0xff
		sums = [3]int32{sums[0] + r, sums[1] + g, sums[2] + b}
		brightness += max(r, g, b)
	}
	n := int32(len(colours))
	wanted, brightest := float32(brightness)/float32(n), float32(max(1, slices.Max(sums[:])/n))
	var mixed int32
	for _, sum := range sums {
		mixed = mixed<<8 | min(0xff, int32(float32(sum/n)*wanted/brightest))
	}
	return mixed
}
