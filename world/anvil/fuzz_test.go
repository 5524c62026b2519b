package anvil

import (
	"errors"
	"testing"
	"time"

	"bastion/world/nbt"
)

// A data file is damaged, too new, or gives a level that is usable and can be saved.
func FuzzLevelFile(f *testing.F) {
	level := someLevel()
	for _, root := range []nbt.Compound{encodeLevel(nil, level, time.Unix(1, 0)), encodeClocks(nil, level.Clocks), encodeGeneration(level)} {
		root["Data"] = root.Compound("Data").Clone()
		f.Add(encoded(f, root))
		f.Add(gzipped(f, root))
	}
	f.Add(encoded(f, nbt.Compound{"Data": nbt.Compound{}, "data": nbt.Compound{
		"size": nbt.Double(9), "center_x": nbt.Double(1), "lerp_target": nbt.Double(3), "lerp_time": nbt.Long(4), "rain_time": nbt.Int(5),
	}}))
	f.Fuzz(func(t *testing.T, stored []byte) {
		file, err := parseDataFile(levelFile, stored, nil)
		if err != nil {
			if !errors.Is(err, ErrDamaged) && !errors.Is(err, errNewer) {
				t.Fatal(err)
			}
			return
		}
		data := file.root.Compound("data")
		level := Level{Clocks: decodeClocks(data), Weather: decodeWeather(data), Moon: decodeMoon(file.root.Compound("Data")), Generator: decodeGenerator(data)}
		level.Spawn, level.HasSpawn = decodeSpawn(file.root.Compound("Data").Compound("spawn"))
		level.overrideFromPaper(data)
		if level.HasSpawn && (!level.Spawn.Pos.InWorld() || !level.Spawn.Rotation.Finite()) {
			t.Errorf("the spawn is at %v", level.Spawn)
		}
		if border := decodeBorder(data); border != decodeBorder(data) {
			t.Errorf("part of %+v is not a number", border)
		}
		for name, clock := range decodeClocks(encodeClocks(file.root, level.Clocks).Compound("data")) {
			if clock != level.Clocks[name] {
				t.Errorf("the clock %+v comes back as %+v", level.Clocks[name], clock)
			}
		}
		saved, err := parseDataFile(levelFile, encoded(t, encodeLevel(file.root, level, time.Unix(1, 0))), nil)
		if err != nil || saved.root.Compound("Data").Int("Time") != level.Age {
			t.Errorf("the saved level does not load: %v", err)
		}
	})
}
