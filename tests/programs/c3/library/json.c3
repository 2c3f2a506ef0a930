import std::io, std::encoding::json, std::collections::object;

enum Size { SMALL, LARGE }
struct Part { String name; Size size; double weight; }
struct Order { int id; bool is_paid; Part[] parts; }

fn void main() => @pool()
{
	String text = json::marshal(tmem, (Order){ 7, true, { { "a \"nut\"\n", SMALL, 0.25 }, { "bølt\x01", LARGE, 3 } } });
	io::printn(text);
	Object* order = json::tparse_string(text)!!;
	Object* bolt = order.get("parts")!!.get_at(1);
	io::printfn("%d %s %.1f", order.get_int("id")!!, bolt.get_string("name")!!.tescape(), bolt.get_float("weight")!!);
	io::printn(json::tparse_string(`["\u00e5\ud834\udd1e\/"]`)!!.get_string_at(0)!!);

	ByteReader several = io::wrap_bytes(` {"n": "}\""} [1, [2]] -1.5e2 true`);
	while (try value = json::tparse(&several)) io::printf("%s ", value.type.kindof);
	io::printn(@catch(json::tparse(&several)));

	@assert_leak()
	{
		foreach (wrong : (String[]){ `{"a": [1, {"b": 01}]}`, `{"a" 1}`, `["\x"]`, `[1, "two"`, `[nul]` })
		{
			io::printn(@catch(json::parse_string(mem, wrong)));
		}
	};
}
