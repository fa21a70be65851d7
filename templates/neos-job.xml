<document>
<category>{{ category }}</category>
<solver>{{ solver }}</solver>
<inputMethod>{{ input }}</inputMethod>
<email>{{ email }}</email>
{%- for field in fields %}
<{{ field.tag }}><![CDATA[{{ field.text|replace("]]>", "]]]]><![CDATA[>")|safe }}]]></{{ field.tag }}>
{%- endfor %}
</document>
