package types

// InHierarchy reports whether d extends other data or is extended. Its values then know their type.
func (d *DataType) InHierarchy() bool { return d.Super != nil || len(d.Subs) > 0 }

// Root is the data at the top of d's hierarchy.
func (d *DataType) Root() *DataType {
	for d.Super != nil {
		d = d.Super
	}
	return d
}

// Is reports whether d is other, or extends it at any depth.
func (d *DataType) Is(other *DataType) bool {
	for d != nil && d != other {
		d = d.Super
	}
	return d != nil
}

// Field returns the field of a record with this name, or nil.
func (d *DataType) Field(name string) *Symbol {
	for _, f := range d.Fields {
		if f.Name == name {
			return f
		}
	}
	return nil
}
