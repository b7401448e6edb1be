package frozen

import (
	"reflect"
	"slices"
	"strings"

	"asiento/internal/calc"
	"asiento/internal/calc/measure"
	"asiento/internal/calc/trace"
)

// visitor is told of each member of a value that is set, by its JSON path without indices, and of each log.
type visitor struct {
	member func(path string, v reflect.Value)
	log    func(*trace.Log)
}

func (w visitor) walk(path string, v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() {
			w.walk(path, v.Elem())
		}
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			w.walk(path, v.Index(i))
		}
	case reflect.Struct:
		if v.Type() == reflect.TypeFor[trace.Log]() {
			w.log(new(v.Interface().(trace.Log)))
			return
		}
		for i := range v.NumField() {
			if v.Field(i).IsZero() {
				continue
			}
			if inner, stored := memberPath(path, v.Type().Field(i)); stored {
				w.walk(inner, v.Field(i))
			}
		}
	default:
		w.member(path, v)
	}
}

func memberPath(parent string, f reflect.StructField) (path string, stored bool) {
	name, _, _ := strings.Cut(f.Tag.Get("json"), ",")
	if name == "" && f.Anonymous {
		return parent, true
	}
	return parent + "." + name, f.IsExported() && name != "-"
}

// members lists the paths that a value of a type can have.
func members(path string, t reflect.Type) (paths []string) {
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array:
		return members(path, t.Elem())
	case reflect.Struct:
		for f := range t.Fields() {
			if inner, stored := memberPath(path, f); stored {
				paths = append(paths, members(inner, f.Type)...)
			}
		}
		return paths
	}
	return []string{path}
}

// setMember gives the number at target a figure, or turns the switch there on, in every row. It reports whether there was one.
func setMember(path string, v reflect.Value, target string, figure float64) (done bool) {
	switch v.Kind() {
	case reflect.Bool:
		v.SetBool(true)
		return true
	case reflect.Float64:
		v.SetFloat(figure)
		return true
	case reflect.Pointer:
		if v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
		return setMember(path, v.Elem(), target, figure)
	case reflect.Slice:
		for i := range v.Len() {
			done = setMember(path, v.Index(i), target, figure) || done
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if inner, stored := memberPath(path, v.Type().Field(i)); stored && strings.HasPrefix(target+".", inner+".") {
				done = setMember(inner, v.Field(i), target, figure) || done
			}
		}
	}
	return done
}

// traits are what a design or a measurement shows: its members, its choices, and the forms of its steps and findings.
type traits map[string]bool

func traitsOf[T any](root string, v *T) traits {
	found := traits{}
	found.add(root, reflect.ValueOf(v))
	return found
}

func designTraits(d *calc.Design, r *calc.Result) traits {
	found := traitsOf("design", d)
	found.add("result", reflect.ValueOf(r))
	for i := range r.Positions {
		p := &r.Positions[i]
		found["precision="+p.Bearing.Precision] = true
		found["ribs="+p.Bearing.Ribs] = true
		if slices.Contains([]float64{12.7, 25.4, 44.45, 63.5}, p.Bearing.BoreMM) {
			found["inch bore"] = true
		}
		// Many constants are chosen by the type, so each type is wanted in each subject's headline figures.
		for _, c := range p.Checks {
			for j := range c.Steps {
				if c.Steps[j].Key {
					found[string(p.Bearing.Type)+" "+c.Steps[j].Code] = true
				}
			}
		}
	}
	return found
}

func (found traits) add(root string, v reflect.Value) {
	visitor{
		member: func(path string, v reflect.Value) {
			found[path] = true
			if isChoice := v.Kind() == reflect.String && v.Type() != reflect.TypeFor[string](); isChoice {
				found[path+"="+v.String()] = true
			}
		},
		log: found.addLog,
	}.walk(root, v)
}

func (found traits) addLog(log *trace.Log) {
	note := func(key, form string, params []trace.Param) {
		found[key], found[key+" "+form] = true, true
		for _, p := range params {
			if p.Term != "" {
				found["term "+p.Term] = true
			}
		}
	}
	for _, f := range log.Findings {
		note("finding."+f.Code, string(f.Level), f.Params)
	}
	for i := range log.Steps {
		s := &log.Steps[i]
		form := s.Formula + " " + string(s.Basis)
		if s.Code != "design.rating" { // whose source names the bearing
			form += " " + s.Source
		}
		note("step."+s.Code, form, append([]trace.Param{s.Result}, s.Params...))
	}
}

// measuredTraits are counted apart from those of designs, although many codes are the same.
func measuredTraits(r *measure.Result) traits {
	found := traits{}
	for trait := range traitsOf("result", r) {
		found["measured "+trait] = true
	}
	return found
}
