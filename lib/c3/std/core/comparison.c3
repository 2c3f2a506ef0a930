module std::core::builtin;

<* @require types::@comparable_value(a) : "The values need an order: '<', 'less' or 'compare_to'" *>
macro bool less(a, b) @builtin
{
	$switch:
		$case $defined(a.less): return a.less(b);
		$case $defined(a.compare_to): return a.compare_to(b) < 0;
		$default: return a < b;
	$endswitch
}

<* @require types::@comparable_value(a) : "The values need an order: '<', 'less' or 'compare_to'" *>
macro bool less_eq(a, b) @builtin
{
	$switch:
		$case $defined(a.less): return !b.less(a);
		$case $defined(a.compare_to): return a.compare_to(b) <= 0;
		$default: return a <= b;
	$endswitch
}

<* @require types::@comparable_value(a) : "The values need an order: '<', 'less' or 'compare_to'" *>
macro bool greater(a, b) @builtin
{
	$switch:
		$case $defined(a.less): return b.less(a);
		$case $defined(a.compare_to): return a.compare_to(b) > 0;
		$default: return a > b;
	$endswitch
}

<* @require types::@comparable_value(a) : "The values need an order: '<', 'less' or 'compare_to'" *>
macro bool greater_eq(a, b) @builtin
{
	$switch:
		$case $defined(a.less): return !a.less(b);
		$case $defined(a.compare_to): return a.compare_to(b) >= 0;
		$default: return a >= b;
	$endswitch
}

<*
 Negative, zero or positive as `a` comes before, with or after `b`.
 @require types::@comparable_value(a) : "The values need an order: '<', 'less' or 'compare_to'"
*>
macro int compare_to(a, b) @builtin
{
	$switch:
		$case $defined(a.compare_to): return a.compare_to(b);
		$case $defined(a.less): return (int)b.less(a) - (int)a.less(b);
		$default: return (int)(a > b) - (int)(a < b);
	$endswitch
}

<* @require types::@equatable_value(a) : "The values need '==', 'equals', 'compare_to' or 'less'" *>
macro bool equals(a, b) @builtin
{
	$switch:
		$case $defined(a.equals, a.equals(b)): return a.equals(b);
		$case $defined(a.compare_to, a.compare_to(b)): return a.compare_to(b) == 0;
		$case $defined(a.less): return !a.less(b) && !b.less(a);
		$default: return a == b;
	$endswitch
}

macro min(x, ...) @builtin
{
	$if $vacount == 1:
		var other = $vaarg[0];
		return less(x, other) ? x : other;
	$else
		var least = x;
		$for var $i = 0; $i < $vacount; $i++:
			if (less($vaarg[$i], least)) least = $vaarg[$i];
		$endfor
		return least;
	$endif
}

macro max(x, ...) @builtin
{
	$if $vacount == 1:
		var other = $vaarg[0];
		return greater(x, other) ? x : other;
	$else
		var most = x;
		$for var $i = 0; $i < $vacount; $i++:
			if (greater($vaarg[$i], most)) most = $vaarg[$i];
		$endfor
		return most;
	$endif
}

macro @min($a, ...) @builtin @const
{
	$for var $i = 0; $i < $vacount; $i++:
		$if $vaconst[$i] < $a:
			$a = $vaconst[$i];
		$endif
	$endfor
	return $a;
}

macro @max($a, ...) @builtin @const
{
	$for var $i = 0; $i < $vacount; $i++:
		$if $vaconst[$i] > $a:
			$a = $vaconst[$i];
		$endif
	$endfor
	return $a;
}

<* Whether every member of the type has `==`. *>
macro bool may_member_eq($Type) @builtin @const
{
	$switch:
		$case $Type.kindof == TypeKind.TYPEDEF:
			return may_member_eq($typefrom($Type.inner));
		$case $Type.kindof == TypeKind.STRUCT || $Type.kindof == TypeKind.UNION || $Type.kindof == TypeKind.BITSTRUCT:
			var $all = true;
			$foreach $member : $Type.membersof:
				$all = $all && types::has_equals($typefrom($member.typeid));
			$endforeach
			return $all;
		$default:
			return false;
	$endswitch
}

<*
 Compares two structs member by member.
 @require may_member_eq($typeof(left)) : "Every member needs '=='"
*>
macro bool member_eq(left, right) @builtin
{
	var $Flat = $typefrom(types::flat_type($typeof(left)));
	$Flat a = ($Flat)left;
	$Flat b = ($Flat)right;
	$foreach $member : $Flat.membersof:
		if ($member.get(a) != $member.get(b)) return false;
	$endforeach
	return true;
}
