<* The questions of `types`, asked of an expression without evaluating it. *>
module std::core::values;

macro bool @typematch(#value1, #value2) @builtin @const => $typeof(#value1) == $typeof(#value2);
macro bool @is_same_type(#value1, #value2) @const => $typeof(#value1) == $typeof(#value2);
macro bool @is_bool(#value) @const => types::is_bool($typeof(#value));
macro bool @is_int(#value) @const => types::is_int($typeof(#value));
macro bool @is_flat_intlike(#value) @const => types::is_flat_intlike($typeof(#value));
macro bool @is_floatlike(#value) @const => types::is_floatlike($typeof(#value));
macro bool @is_float(#value) @const => types::is_float($typeof(#value));
macro bool @is_promotable_to_floatlike(#value) @const => types::is_promotable_to_floatlike($typeof(#value));
macro bool @is_promotable_to_float(#value) @const => types::is_promotable_to_float($typeof(#value));
macro bool @is_vector(#value) @const => types::is_vector($typeof(#value));
macro TypeKind @inner_kind(#value) @const => types::inner_kind($typeof(#value));
macro bool @assign_to(#value1, #value2) @const => $defined($typeof(#value2) x = #value1);
macro bool @is_lvalue(#value) => $defined(#value = #value);
macro bool @is_const(#foo) @const @builtin => $defined(var $v = #foo);
macro @select(bool $bool, #value_1, #value_2) @builtin => $bool ??? #value_1 : #value_2;

macro bool @is_same_vector_type(#value1, #value2) @const
{
	return types::is_same_vector_type($typeof(#value1), $typeof(#value2));
}

<* An integer as a double; anything else as it is. *>
macro promote_int(x)
{
	$if @is_int(x):
		return (double)x;
	$else
		return x;
	$endif
}

<* Like `promote_int`, but an integer becomes a float if `y` is made of floats. *>
macro promote_int_same(x, y)
{
	$switch:
		$case !@is_int(x): return x;
		$case $typeof(y) == float ||| (@is_vector(y) &&& $typeof(y).inner == float.typeid): return (float)x;
		$default: return (double)x;
	$endswitch
}
