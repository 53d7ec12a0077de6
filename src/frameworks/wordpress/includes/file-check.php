<?php
// Says whether a file is what its name says, and is safe to serve from the site's own origin.

namespace FlowElements;

defined( 'ABSPATH' ) || exit;

// Web servers know no type for most of these files. A browser that is given none guesses by the first bytes: HTML for
// a comment or for many a tag, and XML for a declaration. So the content must be harmless however it is served.

/** In XML, the elements and attributes of these namespaces run scripts. */
const ACTIVE_NAMESPACE = '~^\s*http://www\.w3\.org/(1999/xhtml|2000/svg|1998/Math/MathML|1999/XSL/Transform)\s*$~i';

/** The text with no byte-order mark. Only its ASCII matters here, so any other character of UTF-16 becomes a letter. */
function text_of( string $bytes ): string {
	$units = array(
		"\xFF\xFE" => '/([\x00-\x7F])\x00|../s',
		"\xFE\xFF" => '/\x00([\x00-\x7F])|../s',
	);
	$unit  = $units[ substr( $bytes, 0, 2 ) ] ?? null;
	if ( $unit ) {
		return (string) preg_replace_callback( $unit, fn( $found ) => $found[1] ?? 'x', substr( $bytes, 2 ) );
	}
	return (string) preg_replace( '/^(\xEF\xBB\xBF)+/', '', $bytes );
}

/** A search that gives up, as PCRE does on some long texts, counts as a match. */
function may_match( string $pattern, string $text ): bool {
	return 0 !== preg_match( $pattern, $text );
}

function declares_active_namespace( string $xml ): bool {
	// Only tags count, since yEd keeps escaped SVG as text. No tag has a `<` in it, so each `<` is tried as the start of
	// one, and likewise each `xmlns`: what only seems to be one, as in a comment, cannot hide a real one.
	$tag         = '/<(?:[^<>"\']++|"[^<"]*+"|\'[^<\']*+\')*+/';
	$declaration = '/xmlns(?=[^\s=<>]*+\s*+=\s*+(?|"([^"<]*+)"|\'([^\'<]*+)\'))/';
	if ( false === preg_match_all( $tag, $xml, $tags ) || false === preg_match_all( $declaration, implode( $tags[0] ), $found ) ) {
		return true;
	}
	$names = array_map( fn( $name ) => html_entity_decode( $name, ENT_QUOTES | ENT_XML1, 'UTF-8' ), array_unique( $found[1] ) );
	return (bool) preg_grep( ACTIVE_NAMESPACE, $names );
}

/** `$root` is a pattern for the name of the root element. */
function problem_in_xml( string $xml, string $root ): ?string {
	// A document type can add namespaces and elements that the text does not show.
	if ( may_match( '/<!DOCTYPE|<\?xml-stylesheet/i', $xml ) ) {
		return __( 'It has a document type or a style sheet, with which a browser could run it as a page.', 'flow-elements' );
	}
	if ( declares_active_namespace( $xml ) ) {
		return __( 'It has XHTML or SVG in it, which a browser could run as a page.', 'flow-elements' );
	}
	if ( ! preg_match( "/^(?:\s++|<\?[^>]*+>|<!--(?:[^-]++|-(?!->))*+-->)*+<(?:[\w.-]+:)?(?:$root)[\s\/>]/", $xml ) ) {
		return __( 'It is not the kind of diagram that its name says.', 'flow-elements' );
	}
	if ( ! preg_match( "/^\s*<(?:\?xml|$root)[\s\/>]/", $xml ) ) {
		return __( 'A browser could take it for a page. Put <?xml version="1.0"?> on its first line.', 'flow-elements' );
	}
	return null;
}

/** Why a file cannot be taken as a diagram in this syntax, or null if it can. Errors of syntax are for the embed to name. */
function problem_in_file( string $bytes, string $syntax ): ?string {
	$text = text_of( $bytes );
	if ( '' === trim( $text ) ) {
		return __( 'It is empty.', 'flow-elements' );
	}
	// Word's templates, which are .dot too, end here. DOS ends a text with \x1A.
	if ( may_match( '/[\x00-\x08\x0B\x0E-\x19\x1B-\x1F]/', $text ) ) {
		return __( 'It is not text: it has control characters.', 'flow-elements' );
	}
	if ( may_match( '/<\?(php|=)/i', $text ) ) {
		return __( 'It has PHP in it.', 'flow-elements' );
	}
	$roots = array(
		'drawio'  => 'mxfile|mxGraphModel',
		'bpmn'    => 'definitions',
		'graphml' => 'graphml',
	);
	if ( isset( $roots[ $syntax ] ) ) {
		return problem_in_xml( $text, $roots[ $syntax ] );
	}
	// What may come first, and then how each begins. None can begin with a tag.
	$starts = array(
		'json'    => '/^\s*+[{[]/',
		'dot'     => '~^(?:\s++|(?://|#).*+|/\*(?:[^*]++|\*(?!/))*+\*/)*+(?:strict\s+)?(?:di)?graph\b~i',
		'mermaid' => '/^\s*+(?:%%|---|```|flowchart|graph|mindmap|(?:state|class|er)Diagram)/i',
	);
	return preg_match( $starts[ $syntax ], $text ) ? null : __( 'It is not a diagram that can be shown, or not the kind that its name says.', 'flow-elements' );
}
