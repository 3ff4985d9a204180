// A seed for the fuzzer, with one of each thing that the effect reader takes apart.
string about : Script = "..\\a.fx";
float4x4 wvp : WorldViewProjection < string UIName = "all"; float2 UIMin = float2(-1, 0); > ;
const float half_ = 0.5, weights[] = {1, 2};
texture wood < string ResourceName = "wood.dds"; >;
sampler map : register(s0) = sampler_state { Texture = <wood>; AddressU = Clamp; MagFilter = Point; };
shared cbuffer Frame : register(b0) { float3 eye : packoffset(c0); Texture2D<float4> picture; };
BlendState over { BlendEnable[0] = TRUE; };
typedef float3 Colour;
struct Out { float4 p : POSITION; float2 uv : TEXCOORD0; };
Out vs(float4 p : POSITION, out float fog : FOG) { Out o = (Out)0; o.p = mul(p, wvp); fog = 0; return o; }
float4 ps(Out o, uniform float grey = 1, uniform sampler2D from) : COLOR { return grey * tex2D(from, o.uv); }
VertexShader compiled = CompileShader(vs_4_0, vs());
technique Old < int rank = 1; > { pass { AlphaBlendEnable = true; VertexShader = compile vs_2_0 vs(); PixelShader = compile ps_2_0 ps(half_, map); } }
technique11 New { pass P { SetVertexShader(compiled); SetGeometryShader(NULL); SetBlendState(over, 0, 1); SetPixelShader(CompileShader(ps_4_0, ps(1, map))); } }
