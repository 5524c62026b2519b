package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
)

// stateLayout says how a block's states are numbered: from First, with the last property changing fastest.
type stateLayout struct {
	Name       string
	First      int `json:"first_state"`
	Count      int `json:"state_count"`
	Default    int `json:"default_state"`
	Properties []stateProperty
}

type stateProperty struct {
	name   string
	values []string
}

func (p *stateProperty) UnmarshalJSON(data []byte) error {
	return json.Unmarshal(data, &[]any{&p.name, &p.values})
}

func (b stateLayout) values(state int) map[string]string {
	values := map[string]string{}
	state -= b.First
	for _, p := range slices.Backward(b.Properties) {
		values[p.name] = p.values[state%len(p.values)]
		state /= len(p.values)
	}
	return values
}

// state finds the state with these values. A property that is not given, or
// whose value the block lacks, is as in the default state.
func (b stateLayout) state(values map[string]string) int {
	defaults, offset := b.values(b.Default), 0
	for _, p := range b.Properties {
		i := slices.Index(p.values, values[p.name])
		if i < 0 {
			i = slices.Index(p.values, defaults[p.name])
		}
		offset = offset*len(p.values) + i
	}
	return b.First + offset
}

// writeStates writes the client's id for each of the world's states.
func writeStates(f *goFile, world *gameData, d *clientData) {
	position := positions(collect(d.blocks, func(b stateLayout) string { return b.Name }))
	var ids []int
	for _, ours := range world.definitions {
		name := bare(ours.Name)
		i, ok := position[name]
		if !ok {
			i, ok = position[d.renames["block"][name]]
		}
		if !ok {
			i, ok = position[d.standIn("block", name)]
		}
		if !ok {
			f.fail(fmt.Errorf("the block %s needs a stand-in", name))
			return
		}
		for offset := range ours.Count {
			ids = append(ids, d.blocks[i].state(ours.values(ours.First+offset)))
		}
	}
	last := d.blocks[len(d.blocks)-1]
	f.words("states", strconv.Itoa(last.First+last.Count), runs("", ids))
}
